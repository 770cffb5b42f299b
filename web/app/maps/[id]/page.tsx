'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { MapScreen } from '@/maps/map-screen.tsx';

export default function MapPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <MapScreen key={id} id={id} />;
}
