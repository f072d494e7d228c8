import mark from '../favicon.svg';

export function Logo() {
  return (
    <span className="logo">
      <img src={mark} alt="" width="20" height="20" />
      <span>Cairn</span>
    </span>
  );
}
