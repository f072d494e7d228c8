import { v7 as uuid } from 'uuid';
import type { JournalEntry } from '../../audit/journal.ts';
import { DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import { conflict } from '../../platform/errors.ts';
import { readOffsetPage } from '../../platform/http/pages.ts';
import type { CursorQuery } from '../../platform/http/paging.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { AccessContext } from '../context.ts';
import type { Session } from '../schema.ts';
import { hashSecret } from '../tokens/keys.ts';
import { idOf, type Person } from './person.ts';

export type HeldSession = Person & Pick<Session, 'id' | 'client' | 'signed_in_at'>;
type Author = Omit<JournalEntry['caller'], 'orgId'>;

/** Use is noted at most this often, so that most requests only read. */
const NOTE_USE_EVERY_MS = 60_000;

const interval = (ms: number) => sql`${ms}::float8 * interval '1 millisecond'`;
/** By the person's id or email. An admin may name an unverified one, since this grants nothing. */
const isOf = (person: string) => sql`lower(${person}) IN (person_id::text, nullif(lower(email), ''))`;

/** People's sessions. Each request reads its own from the database, so one that is ended is ended everywhere. */
export class Sessions {
  private readonly expiry: Sql;

  constructor(private readonly context: AccessContext) {
    const { idle_timeout, lifetime } = context.settings.auth.session;
    this.expiry = sql`least(last_used_at + ${interval(idle_timeout)}, signed_in_at + ${interval(lifetime)})`;
  }

  /** The live session that a token belongs to. Finding it counts as using it. */
  async find(token: string): Promise<HeldSession | undefined> {
    const { db, settings } = this.context;
    const noteEvery = Math.min(NOTE_USE_EVERY_MS, settings.auth.session.idle_timeout / 10);
    const [session] = await db.query<HeldSession & { is_due: boolean }>(sql`
      SELECT id, client, signed_in_at, issuer, subject, name, email, is_email_verified, groups,
             last_used_at < now() - ${interval(noteEvery)} AS is_due
      FROM sessions
      WHERE token_hash = ${hashSecret(token)} AND ${this.expiry} > now()`);
    if (session?.is_due)
      await db.query(sql`UPDATE sessions SET last_used_at = now() WHERE id = ${session.id}`);
    return session;
  }

  /** `signed_in_at` is when the provider last vouched for the person, and the lifetime counts from it. */
  open(
    author: Author,
    person: Person,
    given: { client: Session['client']; tokenHash: string; signedInAt?: Timestamp },
  ) {
    const { db, journal, settings } = this.context;
    const { issuer, subject, name, email, is_email_verified, groups } = person;
    const { client, tokenHash, signedInAt } = given;
    const id = uuid();
    return db.transaction(async (tx) => {
      tx.send(
        sql`DELETE FROM sessions WHERE signed_in_at < now() - ${interval(settings.auth.session.lifetime)}`,
      );
      const [opened] = await tx.query(sql`
        INSERT INTO sessions (id, token_hash, client, person_id, issuer, subject, name, email,
                              is_email_verified, groups, signed_in_at)
        VALUES (${id}, ${tokenHash}, ${client}, ${idOf(person)}, ${issuer}, ${subject}, ${name}, ${email},
                ${is_email_verified}, ${groups}, coalesce(${signedInAt}, now()))
        ON CONFLICT (token_hash) DO NOTHING
        RETURNING id`);
      if (!opened) throw conflict('this sign-in was approved already; run "cairn login" for a new one');
      const data = { session_id: id, client, person_id: idOf(person), issuer, subject };
      journal.record(tx, { caller: inDefault(author), action: 'signin.succeed', data });
    });
  }

  list({ person, ...query }: CursorQuery & { person?: string }) {
    const ordered = sql`
      SELECT id, client, person_id, subject, name, email, is_email_verified, groups,
             signed_in_at, last_used_at, ${this.expiry} AS expires_at
      FROM sessions
      WHERE ${this.expiry} > now() AND ${person ? isOf(person) : sql`true`}
      ORDER BY signed_in_at DESC, id DESC`;
    return readOffsetPage<Session>(this.context.db, ordered, query);
  }

  async end(author: Author, id: string): Promise<void> {
    await this.remove(author, sql`id = ${id}`);
  }

  /** Gives the number that were live. */
  endAllOf(author: Author, person: string): Promise<number> {
    return this.remove(author, isOf(person));
  }

  private remove(author: Author, condition: Sql): Promise<number> {
    const { db, journal } = this.context;
    return db.transaction(async (tx) => {
      // Expired ones go too, or a longer idle timeout would bring them back.
      const removed = await tx.query<{ is_live: boolean }>(sql`
        DELETE FROM sessions WHERE ${condition}
        RETURNING id AS session_id, client, person_id, ${this.expiry} > now() AS is_live`);
      const live = removed.filter(({ is_live }) => is_live);
      for (const { is_live: _, ...data } of live) {
        journal.record(tx, { caller: inDefault(author), action: 'session.delete', data });
      }
      return live.length;
    });
  }
}

/** A session belongs to no organization, so its audit rows go to the one that runs the installation. */
const inDefault = (author: Author) => ({ ...author, orgId: DEFAULT_ORGANIZATION_ID });
