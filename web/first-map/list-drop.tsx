import { Button, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconUpload } from '@tabler/icons-react';
import { lazy, Suspense, useRef, useState, type ReactElement } from 'react';
import { useViewer } from '@/shell/viewer.tsx';
import classes from './first-map.module.css';

const FirstMapDialog = lazy(async () => ({
  default: (await import('./first-map-dialog.tsx')).FirstMapDialog,
}));

function Zone(): ReactElement {
  const [files, setFiles] = useState<File[]>([]);
  const [dragging, setDragging] = useState(false);
  const input = useRef<HTMLInputElement>(null);

  // The whole window takes the drop, or a near miss would open the file in place of the page.
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDragging(event.type === 'dragover');
    if (event.type === 'drop') setFiles([...files, ...event.dataTransfer.files]);
  }
  useWindowEvent('dragover', onDrag);
  useWindowEvent('dragleave', onDrag);
  useWindowEvent('drop', onDrag);

  return (
    <div className={classes.zone} data-dragging={dragging || undefined}>
      <IconUpload size={22} stroke={1.5} aria-hidden />
      <div>
        <Text fw={600}>Drop parameter lists here for a map</Text>
        <Text size="xs" c="dimmed">
          XLSX, CSV or TMATS, one or several. You get a mission, a request for each list, and its first map.
        </Text>
      </div>
      <Button variant="default" onClick={() => input.current?.click()}>
        Choose lists
      </Button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          setFiles([...(currentTarget.files ?? [])]);
          // So that the same file can be chosen again once it is mended.
          currentTarget.value = '';
        }}
      />
      {files.length > 0 && (
        <Suspense>
          <FirstMapDialog
            files={files}
            onRemove={(gone) => setFiles(files.filter((file) => file !== gone))}
            onClose={() => setFiles([])}
          />
        </Suspense>
      )}
    </div>
  );
}

/** From files to a mission with a map. Nothing for a user who cannot make missions. */
export function ListDrop(): ReactElement | null {
  return useViewer().can.createMission.allowed ? <Zone /> : null;
}
