'use client';

import type { ReactElement } from 'react';
import { VehiclesScreen } from '@/catalogues/vehicles-screen.tsx';

export default function VehiclesPage(): ReactElement {
  return <VehiclesScreen />;
}
