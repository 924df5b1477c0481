// The fleet pages: ticking findings, and the seconds of a log's times.
(() => {
  document.addEventListener('change', ({target}) => {
    const form = target.closest('.fleet-findings');
    if (!form || target.type !== 'checkbox') return;
    const all = form.querySelector('[data-tick-all]');
    const boxes = [...form.querySelectorAll('[name=id]')];
    if (target === all) for (const box of boxes) box.checked = all.checked;
    const ticked = boxes.filter(box => box.checked).length;
    all.checked = ticked > 0 && ticked === boxes.length;
    all.indeterminate = ticked > 0 && !all.checked;
    form.querySelector('[data-ticked]').textContent = ticked;
  });

  const exact = new Intl.DateTimeFormat(undefined, {month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23'});
  for (const time of document.querySelectorAll('.fleet-log time')) time.textContent = exact.format(new Date(time.dateTime));

  // On a phone the tabs scroll, and the current one may start out of sight.
  const tab = document.querySelector('.tabs[aria-label=Fleet] [aria-current]');
  if (tab) tab.parentElement.scrollLeft = tab.offsetLeft - tab.parentElement.clientWidth / 2;
})();
