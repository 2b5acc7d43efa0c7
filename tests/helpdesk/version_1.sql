-- A database as schema version 1 left it. It must open for good, so never edit this file.
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

CREATE TABLE users (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  email TEXT NOT NULL UNIQUE COLLATE NOCASE,
  password_hash TEXT
) STRICT;

CREATE TABLE categories (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE) STRICT;

CREATE TABLE tickets (
  id INTEGER PRIMARY KEY,
  title TEXT NOT NULL,
  description TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'closed')),
  category_id INTEGER NOT NULL REFERENCES categories,
  author_id INTEGER NOT NULL REFERENCES users,
  created TEXT NOT NULL DEFAULT (strftime('%FT%TZ')),
  due TEXT
) STRICT;

CREATE TABLE labels (
  ticket_id INTEGER NOT NULL REFERENCES tickets,
  label TEXT NOT NULL,
  PRIMARY KEY (ticket_id, label)
) STRICT;

CREATE TABLE attachments (
  ticket_id INTEGER PRIMARY KEY REFERENCES tickets,
  name TEXT NOT NULL,
  content BLOB NOT NULL
) STRICT;

CREATE TABLE comments (
  id INTEGER PRIMARY KEY,
  ticket_id INTEGER NOT NULL REFERENCES tickets,
  author_id INTEGER NOT NULL REFERENCES users,
  text TEXT NOT NULL,
  created TEXT NOT NULL DEFAULT (strftime('%FT%TZ'))
) STRICT;

CREATE INDEX comments_by_ticket ON comments (ticket_id);

INSERT INTO settings VALUES ('secret', '0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef');
INSERT INTO users VALUES (2, 'Member', 'member@example.com', 'scrypt$16384$8$5$26b301bf8ac0a9bc54fce311711bc8d6$c2a05e2d83b964aca0209079d88ae6440bcac71d10b43fa4244e390a1eba4255');
INSERT INTO categories VALUES (3, 'Office');
INSERT INTO tickets VALUES (7, 'Tür klemmt', 'Seit Montag.', 'closed', 3, 2, '2026-12-01T09:30:00Z', '2026-12-24');
INSERT INTO labels VALUES (7, 'urgent');
INSERT INTO attachments VALUES (7, 'note.txt', x'6869');
INSERT INTO comments VALUES (1, 7, 2, 'Geölt.', '2026-12-02T10:00:00Z');
PRAGMA user_version = 1;
