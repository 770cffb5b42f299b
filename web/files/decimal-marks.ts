export const DECIMAL_MARK_CHOICES = [
  { value: '', label: 'As the file shows' },
  { value: '.', label: 'Point (12.5)' },
  { value: ',', label: 'Comma (12,5)' },
];
