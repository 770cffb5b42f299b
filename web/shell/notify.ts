import { notifications } from '@mantine/notifications';

const closeButtonProps = { 'aria-label': 'Dismiss' };

export function notifyDone(message: string): void {
  notifications.show({ message, color: 'green', role: 'status', autoClose: 3000, closeButtonProps });
}

export function notifyProblem(message: string): void {
  notifications.show({ message, color: 'red', autoClose: 12_000, closeButtonProps });
}
