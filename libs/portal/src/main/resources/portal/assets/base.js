// What every page does: sends the CSRF token, shows failures, and puts times in the viewer's zone.
(() => {
  Object.assign(htmx.config, {
    allowEval: false,
    allowScriptTags: false,
    includeIndicatorStyles: false,
    attributesToSettle: [],
    // Until it has settled, a button that was swapped in does nothing.
    defaultSettleDelay: 0,
    // Pages hold SQL and logs, which must not stay in the browser's storage.
    historyCacheSize: 0,
    refreshOnHistoryMiss: true,
    responseHandling: [
      {code: '204', swap: false},
      {code: '2..|422', swap: true},
      {code: '...', swap: false, error: true},
    ],
  });

  const on = (name, listener) => document.addEventListener(name, listener);
  const remember = (name, value) => {
    document.cookie = `dbadesk-${name}=${value}; path=/; max-age=31536000; samesite=lax`;
  };

  on('htmx:configRequest', event => {
    event.detail.headers['X-CSRF-Token'] = document.querySelector('meta[name=csrf]').content;
  });

  const toast = document.getElementById('toast');
  let toastFromRead = false;
  const complain = (event, text) => {
    toast.textContent = text;
    toast.hidden = false;
    toastFromRead = event.detail.requestConfig.verb === 'get';
  };
  on('htmx:responseError', event => {
    const {xhr} = event.detail;
    const plain = xhr.getResponseHeader('Content-Type')?.startsWith('text/plain');
    complain(event, plain ? xhr.responseText : `The desk answered with status ${xhr.status}. Try again.`);
  });
  on('htmx:sendError', event => complain(event, 'The desk cannot be reached, so this page may be out of date.'));
  // A poll that succeeds must not take away the reason why a button failed.
  on('htmx:afterRequest', ({detail}) => {
    if (detail.successful && (toastFromRead || detail.requestConfig.verb !== 'get')) toast.hidden = true;
  });

  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  remember('zone', zone);
  const day = {year: 'numeric', month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23'};
  const short = new Intl.DateTimeFormat(undefined, day);
  const full = new Intl.DateTimeFormat(undefined, {...day, second: '2-digit', timeZoneName: 'short'});
  const relative = new Intl.RelativeTimeFormat('en');
  const ago = at => {
    const seconds = (at - Date.now()) / 1000;
    const [unit, size] = [['day', 86400], ['hour', 3600], ['minute', 60]].find(([, s]) => Math.abs(seconds) >= s) ?? [];
    return unit ? relative.format(Math.trunc(seconds / size), unit) : seconds > 5 ? 'in under a minute' : 'just now';
  };
  const showTimes = () => {
    for (const time of document.querySelectorAll('time[datetime]:not([title]), time[data-ago]')) {
      const at = new Date(time.dateTime);
      time.textContent = 'ago' in time.dataset ? ago(at) : short.format(at);
      time.title = full.format(at);
    }
  };
  showTimes();
  on('htmx:afterSwap', showTimes);
  on('htmx:oobAfterSwap', showTimes);
  setInterval(showTimes, 30000);
  for (const label of document.querySelectorAll('[data-zone]')) label.textContent = `Times in ${zone}`;

  on('keydown', event => {
    if (event.key === 'Escape') toast.hidden = true;
  });
  on('click', ({target}) => {
    if (target === toast) toast.hidden = true;
    if (target.matches('.menu')) target.ariaExpanded = String(target.ariaExpanded !== 'true');
    if (target.matches('[data-theme-switch]')) {
      const root = document.documentElement.dataset;
      const dark = root.theme ? root.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
      root.theme = dark ? 'light' : 'dark';
      remember('theme', root.theme);
    }
  });
})();
