interface Props {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function FilterInput({ label, value, onChange }: Props) {
  return (
    <input
      type="search"
      className="input filter"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
