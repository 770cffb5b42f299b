/** A Prisma filter for text that holds `search` as it is written: Prisma passes LIKE's wildcards through. */
export function containing(search: string): { contains: string; mode: 'insensitive' } {
  return { contains: search.trim().replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}
