import { Name } from '../components/values/name.tsx';

/** Text with the searched words marked. The server's own highlights are HTML, which is never inserted. */
export function Marked({ text, words }: { text: string; words: string }) {
  const sought = words.match(/[\p{L}\p{N}]{2,}/gu);
  if (!sought) return <Name text={text} />;
  return text
    .split(new RegExp(`(${sought.join('|')})`, 'iu'))
    .map((part, index) =>
      index % 2 === 1 ? <mark key={index}>{part}</mark> : <Name key={index} text={part} />,
    );
}
