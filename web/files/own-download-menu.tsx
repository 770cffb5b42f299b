import { Menu } from '@mantine/core';
import type { ReactElement } from 'react';
import { DownloadMenu } from './download-menu.tsx';

interface OwnDownloadMenuProps {
  versionId: string;
  /** Given where there are several to tell apart. */
  mapName?: string;
}

/** A customer's own parameters in a version, with the rate that each flies at. */
export function OwnDownloadMenu({ versionId, mapName }: OwnDownloadMenuProps): ReactElement {
  const path = `versions/${versionId}/own`;
  return (
    <DownloadMenu label={mapName ? `Download rates on ${mapName}` : 'Download rates'}>
      {(save) => (
        <>
          <Menu.Item onClick={() => save(`${path}/xlsx`)}>Excel workbook</Menu.Item>
          <Menu.Item onClick={() => save(`${path}/csv`)}>CSV</Menu.Item>
        </>
      )}
    </DownloadMenu>
  );
}
