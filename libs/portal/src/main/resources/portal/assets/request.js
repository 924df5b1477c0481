// Keeps a request's page steady while it is polled, and a confirmation from being sent twice.
(() => {
  const on = (name, listener) => document.addEventListener(name, listener);

  const form = document.querySelector('form[data-once]');
  if (form) {
    const lock = locked => form.querySelectorAll('button').forEach(button => { button.disabled = locked; });
    form.addEventListener('submit', () => lock(true));
    addEventListener('pageshow', () => lock(false));
  }

  // Going back must not show a password again.
  addEventListener('pagehide', () => document.getElementById('secret')?.remove());

  if (!document.getElementById('poll')) return;

  on('htmx:beforeRequest', event => {
    if (event.target.id === 'poll' && document.hidden) event.preventDefault();
  });

  // The list of steps follows the work, but not out from under the focus.
  on('htmx:configRequest', ({target, detail}) => {
    const steps = document.activeElement?.closest('.request-steps');
    if (target.id === 'poll' && steps) detail.parameters.hold = steps.dataset.offset;
  });

  const log = document.getElementById('log');
  const MOST_LOG_CHARACTERS = 200000;
  let following = true;
  const follow = () => {
    while (log.textContent.length > MOST_LOG_CHARACTERS && log.childElementCount > 1) log.firstElementChild.remove();
    if (following) log.scrollTop = log.scrollHeight;
  };
  if (log) follow();

  // A part that has not changed is left alone, and with it whatever the reader has selected.
  const lastSent = new Map();
  on('htmx:oobBeforeSwap', ({detail}) => {
    if (detail.target === log) {
      following = log.scrollHeight - log.scrollTop - log.clientHeight < 24;
      return;
    }
    const sent = new XMLSerializer().serializeToString(detail.fragment);
    detail.shouldSwap = lastSent.get(detail.target.id) !== sent;
    lastSent.set(detail.target.id, sent);
  });
  on('htmx:oobAfterSwap', ({detail}) => {
    if (detail.target === log) follow();
  });
})();
