'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { VehicleScreen } from '@/catalogues/vehicle-screen.tsx';

export default function VehiclePage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <VehicleScreen key={id} id={id} />;
}
