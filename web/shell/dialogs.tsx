import { useReactiveVar } from '@apollo/client/react';
import { Button, Group, Modal, Textarea } from '@mantine/core';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { signInExpired } from '@/graphql/connection.ts';
import { ActionButton, type Permission } from './action-button.tsx';
import { Form, type FormFields } from './form.tsx';
import { SaveProblem } from './save-problem.tsx';

interface FormDialogProps {
  title: string;
  /** The label of the button that does it: a verb, never "OK". */
  confirm: string;
  danger?: boolean;
  /** Why it cannot be confirmed as it stands. */
  permission?: Permission;
  size?: string;
  /** From `useAction`, with `inline` set. */
  action: { pending: boolean; problem: string | undefined; currentEdit?: number; clearProblem?: () => void };
  /** The dialog closes unless this resolves to undefined, as a refused action does. */
  onSubmit: (fields: FormFields) => Promise<unknown>;
  /** Like `onSubmit`, for an action that selects a stale edit's `currentEdit`. */
  onSaveAnyway?: (baseEdit: number) => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}

/** A form or a confirmation in a dialog. It is open while it is mounted, so each use starts afresh. */
export function FormDialog(props: FormDialogProps): ReactElement {
  const { title, confirm, danger, permission, size, action, onSubmit, onSaveAnyway, children } = props;
  function onClose(): void {
    // The action may outlive the dialog, and the next opening is a new attempt.
    action.clearProblem?.();
    props.onClose();
  }
  return (
    <Dialog title={title} size={size} onClose={onClose}>
      <Form onSubmit={async (fields) => (await onSubmit(fields)) !== undefined && onClose()}>
        {children}
        <SaveProblem
          action={action}
          onSaveAnyway={async (baseEdit) => (await onSaveAnyway?.(baseEdit)) !== undefined && onClose()}
        />
        <Group justify="flex-end" gap="xs" mt={4}>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <ActionButton
            type="submit"
            permission={permission}
            color={danger ? 'red' : undefined}
            loading={action.pending}
          >
            {confirm}
          </ActionButton>
        </Group>
      </Form>
    </Dialog>
  );
}

interface ReasonDialogProps extends Omit<FormDialogProps, 'onSubmit'> {
  label: string;
  /** Says who will read it. */
  description?: string;
  optional?: boolean;
  onSubmit: (reason: string) => Promise<unknown>;
}

/** Asks for a reason or a note before an action. */
export function ReasonDialog(props: ReasonDialogProps): ReactElement {
  const { label, description, optional, onSubmit, children, ...dialog } = props;
  const [reason, setReason] = useState('');
  return (
    <FormDialog {...dialog} onSubmit={() => onSubmit(reason.trim())}>
      {children}
      <Textarea
        label={label}
        description={description}
        required={!optional}
        placeholder={optional ? 'Optional' : undefined}
        rows={3}
        data-autofocus
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
    </FormDialog>
  );
}

interface DialogProps {
  title: string;
  size?: string;
  closeOnEscape?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open while it is mounted. A stray click outside does not close it, since it may hold typed text. */
export function Dialog({ closeOnEscape = true, ...props }: DialogProps): ReactElement {
  useReturnFocus();
  // Every open dialog hears Escape, even one that "Sign in again" covers.
  const covered = useReactiveVar(signInExpired);
  return (
    <Modal
      opened
      closeOnEscape={closeOnEscape && !covered}
      closeOnClickOutside={false}
      returnFocus={false}
      {...props}
    />
  );
}

/** Mantine returns the focus when `opened` turns false, which a dialog that unmounts never sees. */
function useReturnFocus(): void {
  const [opener] = useState(() => {
    const focused = document.activeElement;
    // A menu's entries go away with it, so its button stands in for them.
    const menuButton = focused?.closest('[role="menu"]')?.getAttribute('aria-labelledby');
    return menuButton ? document.getElementById(menuButton) : focused;
  });
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus();
    },
    [opener],
  );
}
