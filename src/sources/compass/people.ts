import { isObject } from '../../platform/json/values.ts';
import type { User } from '../../platform/users.ts';
import { enter, type Namespace } from './namespaces.ts';
import type { Snapshot } from './snapshot.ts';

type Person = Partial<User>;

const NOBODY: Person = { name: 'unknown' };
const textOf = (value: unknown) => (typeof value === 'string' && value) || undefined;

/** Compass's `users`, of every namespace: one that connects as the tables' owner shares them among all. */
export class People {
  private readonly byId = new Map<string, Person>();
  private readonly byName = new Map<string, Person>();

  static async read(snapshot: Snapshot, namespaces: Namespace[]): Promise<People> {
    const people = new People();
    for (const namespace of namespaces) {
      await enter(snapshot, namespace);
      const query = 'SELECT to_jsonb(users) AS row FROM users ORDER BY id';
      for await (const { row } of snapshot.rows<{ row: unknown }>(query, 5000)) people.add(personIn(row));
      // Without row-level security, the first read has seen them all.
      const [table] = await snapshot.query<{ is_split: boolean }>(
        "SELECT row_security_active('users') AS is_split",
      );
      if (!table?.is_split) break;
    }
    return people;
  }

  /** A user who has been deleted keeps only the id. */
  withId(id: string | null): Person {
    return id ? (this.byId.get(id) ?? { id }) : NOBODY;
  }

  /** A version's owners, which Compass stores by email, by id, by both, or as null. */
  owners(stored: unknown): Person[] {
    return (Array.isArray(stored) ? stored : []).flatMap((entry) => {
      const given = typeof entry === 'string' ? this.named(entry) : personIn(entry);
      const name = given.email?.toLowerCase() ?? given.uuid;
      return this.byId.get(given.id ?? '') ?? this.byName.get(name ?? '') ?? (name || given.id ? given : []);
    });
  }

  /** What Cairn calls an assignee, whom Compass names by any text and usually by id. */
  nameOf(assignee: string): string {
    const person = this.byId.get(assignee);
    return person?.email ?? person?.uuid ?? assignee;
  }

  private named(text: string): Person {
    return text.includes('@') ? { email: text } : { id: text };
  }

  private add(person: Person): void {
    this.byId.set(person.id as string, person);
    for (const name of [person.email?.toLowerCase(), person.uuid]) if (name) this.byName.set(name, person);
  }
}

function personIn(row: unknown): Person {
  if (!isObject(row)) return {};
  return {
    id: textOf(row.id),
    uuid: textOf(row.uuid),
    email: textOf(row.email),
    provider: textOf(row.provider),
  };
}
