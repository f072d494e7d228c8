export function Person({ name }: { name: string }) {
  return (
    <span className="row" title={name}>
      <span className="avatar" aria-hidden="true">
        {[...name][0]}
      </span>
      <span className="clip">{name}</span>
    </span>
  );
}
