// A row of the heat map is one stop for Tab. The arrow keys, Home and End move within the map.
document.addEventListener('keydown', event => {
  const row = event.target.closest('.heat-row');
  if (!row || !event.target.matches('.heat') || event.altKey || event.metaKey) return;
  const cellsOf = of => [...(of?.querySelectorAll('a.heat') ?? [])];
  const cells = cellsOf(row);
  const at = cells.indexOf(event.target);
  const nearestIn = other => cellsOf(other)[at] ?? cellsOf(other).at(-1);
  const next = {
    ArrowLeft: cells[at - 1],
    ArrowRight: cells[at + 1],
    ArrowUp: nearestIn(row.previousElementSibling),
    ArrowDown: nearestIn(row.nextElementSibling),
    Home: cells[0],
    End: cells.at(-1),
  }[event.key];
  if (!next) return;
  event.preventDefault();
  for (const cell of cellsOf(next.parentElement)) cell.tabIndex = cell === next ? 0 : -1;
  next.focus();
});
