export function Person({ name }: { name: string }) {
  return (
    <span className="row" title={name}>
      <span className="avatar" aria-hidden="true" data-initial={[...name][0]} />
      <span className="clip">{name}</span>
    </span>
  );
}
