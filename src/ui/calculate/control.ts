/** What every control in the form is given. Values are text, as on the command line. */
export interface ControlProps {
  id: string;
  label: string;
  value: string;
  invalid: boolean;
  onchange(text: string): void;
}
