export function positive(value: number): string {
  return value > 0 ? '' : 'Enter a number above zero.';
}

export function wholeBetween(least: number, most: number): (value: number) => string {
  return (value) =>
    Number.isInteger(value) && value >= least && value <= most
      ? ''
      : `Enter a whole number from ${least} to ${most}.`;
}

export function nonZero(value: number): string {
  return value === 0 ? 'Enter a number other than zero.' : '';
}
