-- Whose work an item is, so that one owner cannot take all of a worker's slots.
ALTER TABLE work_item ADD owner text NOT NULL DEFAULT '';
