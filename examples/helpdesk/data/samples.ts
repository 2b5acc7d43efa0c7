/** What a new database starts with. Its author has no password, so cannot log in. */
export const SAMPLES = `
  INSERT INTO users (id, name, email) VALUES (1, 'Helpdesk', 'helpdesk@example.com');

  INSERT INTO categories (id, name)
  VALUES (1, 'Accounts'), (2, 'Hardware'), (3, 'Office'), (4, 'Software');

  WITH samples (id, category, status, due_in, title, description) AS (VALUES
    (1, 3, 'closed', NULL, 'Kitchen tap drips', 'About a cup an hour, from the hot side.'),
    (2, 1, 'closed', NULL, 'Shared calendar is read-only', 'Nobody outside finance can book the small room.'),
    (3, 2, 'open', 30, 'Replace the batteries in the server room', 'The backup supply reports 60% of its capacity.'),
    (4, 4, 'open', NULL, 'Invoice export drops accents', 'Café arrives in the spreadsheet as Caf?.'),
    (5, 3, 'open', NULL, 'Bicycle rack is full by nine', 'There is room for six more by the side door.'),
    (6, 1, 'open', 12, 'Review who can reach the payroll folder', 'The list was last checked a year ago.'),
    (7, 2, 'open', NULL, 'Second screen flickers at desk 14', 'Another cable made no difference.'),
    (8, 4, 'open', 20, 'Renew the design software licences', 'Five seats, of which four are in use.'),
    (9, 3, 'open', 6, 'Order paper and toner', 'One box of each is left.'),
    (10, 2, 'open', NULL, 'Wi-Fi fades in the far meeting room', 'Calls drop near the window.'),
    (11, 1, 'open', 4, 'Set up accounts for the new starters', 'Mail, chat and the wiki, for three people.'),
    (12, 4, 'open', 2, 'Website certificate runs out this week', 'Automatic renewal has failed twice.'),
    (13, 2, 'open', 1, 'Printer on the second floor jams', 'Only when it prints on both sides.'),
    (14, 4, 'open', NULL, 'Nightly backup takes until morning', 'It used to be done by three.')
  )
  INSERT INTO tickets (id, category_id, status, due, title, description, author_id, created)
  SELECT id, category, status, date('now', due_in || ' days'), title, description, 1,
    strftime('%FT%TZ', 'now', (id - 15) || ' days')
  FROM samples;

  INSERT INTO labels (ticket_id, label)
  VALUES (6, 'security'), (6, 'recurring'), (9, 'recurring'), (11, 'blocking'),
    (12, 'urgent'), (12, 'security'), (13, 'blocking');

  INSERT INTO comments (ticket_id, author_id, text)
  VALUES (13, 1, 'A new roller is on order. Print on one side until it comes.');
`;
