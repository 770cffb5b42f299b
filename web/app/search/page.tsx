'use client';

import { useSearchParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { ParameterScreen } from '@/search/parameter-screen.tsx';
import { SearchScreen } from '@/search/search-screen.tsx';

export default function SearchPage(): ReactElement {
  const address = useSearchParams();
  const [parameter, text] = [address.get('parameter'), address.get('text') ?? ''];
  return parameter ? (
    <ParameterScreen key={parameter} name={parameter} />
  ) : (
    <SearchScreen key={text} text={text} />
  );
}
