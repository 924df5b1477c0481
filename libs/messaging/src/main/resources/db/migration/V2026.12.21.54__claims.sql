-- These keep the cost of claiming from growing with the items that wait.
DROP INDEX work_item_open;
CREATE INDEX work_item_open ON work_item (nullif(lane, id), (claims = 0), sequence)
  WHERE finished_at IS NULL;
CREATE INDEX work_item_out_of_turn ON work_item (received_at)
  WHERE finished_at IS NULL AND (lane = id OR claims > 0 OR cancelled_by IS NOT NULL);
