const circle = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const FRAME =
  'M3.5 2.5h9a1.5 1.5 0 0 1 1.5 1.5v8a1.5 1.5 0 0 1-1.5 1.5h-9A1.5 1.5 0 0 1 2 12V4a1.5 1.5 0 0 1 1.5-1.5z';

/** Strokes on a grid of 16. */
const PATHS = {
  alert: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01',
  arrow: 'M3 8h10M9 4l4 4-4 4',
  box: 'M8 1.5l5.5 3v7l-5.5 3-5.5-3v-7zM2.5 4.5l5.5 3 5.5-3M8 7.5v7',
  chart: 'M2.5 2.5v11h11M5.5 10.5v-3M8.5 10.5v-6M11.5 10.5v-4',
  check: 'M3 8.5l3.5 3.5 6.5-7.5',
  chevron: 'M4.5 6.5l3.5 3.5 3.5-3.5',
  clock: `${circle(8, 8, 6)}M8 4.5V8l2.5 1.5`,
  close: 'M4 4l8 8M12 4l-8 8',
  code: 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
  comment: 'M2.5 3h11v8h-6l-3 2.5V11h-2z',
  copy: 'M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1',
  database: 'M2.5 4c0-2.7 11-2.7 11 0s-11 2.7-11 0v8c0 2.7 11 2.7 11 0V4M2.5 8c0 2.7 11 2.7 11 0',
  external: 'M6.5 3.5h-4v10h10v-4M9.5 2.5h4v4M13.5 2.5l-6 6',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  flask: 'M5.5 2h5M6.5 2v4.5l-4 7h11l-4-7V2M4.5 10h7',
  folder: 'M2 3.5h4l1.5 2H14v7.5H2z',
  home: 'M2.5 7.5L8 2.5l5.5 5v6h-4v-4h-3v4h-4z',
  impact: `${circle(8, 8, 6)}${circle(8, 8, 2.5)}`,
  info: `${circle(8, 8, 6)}M8 7.5V11M8 5v.01`,
  key: `${circle(5, 11, 2.8)}M7 9l6.5-6.5M11 5l2 2`,
  lineage: 'M1.5 6h4v4h-4zM10.5 2h4v4h-4zM10.5 10h4v4h-4zM5.5 8H8M10.5 4H8v8h2.5',
  minus: 'M3.5 8h9',
  moon: 'M13.5 9.5a5.8 5.8 0 1 1-7-7 5 5 0 0 0 7 7z',
  page: `${FRAME}M5 6h6M5 9h4`,
  pencil: 'M10.5 2.5l3 3-8 8h-3v-3zM9 4l3 3',
  person: `${circle(8, 5, 2.7)}M2.5 14a5.6 4.6 0 0 1 11 0`,
  pin: 'M5.5 2h5M6.5 2v4L4 9.5h8L9.5 6V2M8 9.5V14',
  play: `${circle(8, 8, 6)}M6.7 5.7v4.6L10.4 8z`,
  plus: 'M8 3.5v9M3.5 8h9',
  pulse: 'M1.5 8h3l2-5 3 10 2-5h3',
  restore: 'M2.5 2.5V6H6M2.8 6a5.6 5.6 0 1 1 0 4',
  search: `${circle(7, 7, 4.5)}M10.5 10.5l3.5 3.5`,
  send: 'M14 2L2 6.5l5 2.5 2.5 5zM14 2L7 9',
  shield: 'M8 1.8l5.5 2v4c0 3.2-2.3 5.3-5.5 6.5-3.2-1.2-5.5-3.3-5.5-6.5v-4z',
  star: 'M8 1.8l1.9 4 4.3.6-3.1 3 .7 4.3L8 11.7l-3.8 2 .7-4.3-3.1-3 4.3-.6z',
  stream: 'M2 4.5h7M11.5 4.5H14M2 8h2.5M7 8h7M2 11.5h7M11.5 11.5H14',
  table: `${FRAME}M2 6.5h12M6.5 6.5v7`,
  tag: 'M2 2h5.5L14 8.5 8.5 14 2 7.5zM5 5v.01',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, filled = false }: { name: IconName; filled?: boolean }) {
  return (
    <svg
      className="icon"
      width="16"
      height="16"
      viewBox="0 0 16 16"
      fill={filled ? 'currentColor' : 'none'}
      stroke="currentColor"
      strokeWidth="1.4"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden="true"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
