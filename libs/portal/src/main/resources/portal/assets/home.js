// Keeps a refreshing page from disturbing its reader, and a filtered page's address short.
(() => {
  document.addEventListener('htmx:beforeRequest', event => {
    const refresh = event.detail.elt.matches('[data-refresh]');
    if (refresh && event.detail.elt.dataset.refresh && (document.hidden || !getSelection().isCollapsed)) event.preventDefault();
    else if (refresh) event.detail.elt.dataset.refresh = 'begun';
  });
  document.addEventListener('formdata', ({target, formData}) => {
    if (!target.matches('.sieve')) return;
    for (const [name, value] of [...formData]) if (!value.trim()) formData.delete(name);
  });
})();
