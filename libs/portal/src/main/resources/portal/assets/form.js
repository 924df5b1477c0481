// New request. The form is never replaced, so a refusal keeps what was typed and the chosen zip.
(() => {
  const form = document.getElementById('new-request');
  if (!form) return;
  const byId = id => document.getElementById(id);
  const all = selector => [...form.querySelectorAll(selector)];
  const outcome = byId('form-outcome');
  const refusals = byId('form-refusals');
  const zip = byId('f-scripts');
  let edits = 0;
  let editsAtPreview = 0;

  form.elements.zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;

  const valueOf = name => {
    const input = form.elements[name];
    return input.type === 'checkbox' && !input.checked ? '' : input.value;
  };
  const isSet = input => (input.type === 'checkbox' ? input.checked : input.value.trim() || input.validity.badInput);
  const showWhatApplies = () => {
    for (const field of all('[data-when]')) field.hidden = valueOf(field.dataset.when) !== field.dataset.is;
    // A zip that does not apply is not uploaded.
    if (zip) zip.disabled = zip.closest('.field').hidden;
    const set = all('details .field:not([hidden])').filter(field => [...field.querySelectorAll('[name]')].some(isSet));
    Object.assign(byId('form-more-set'), {textContent: `${set.length} set`, hidden: !set.length});
  };

  const refuse = (field, text) => {
    field.querySelector('.refusal').textContent = text;
    const input = byId(`f-${field.dataset.field}`);
    if (input) input.ariaInvalid = text ? 'true' : null;
  };
  const point = field => {
    field.querySelector('[aria-describedby], input').focus({preventScroll: true});
    field.scrollIntoView({block: 'center'});
  };
  const placeRefusals = () => {
    const fields = [];
    for (const notice of [...refusals.children]) {
      const field = all('.field').find(each => each.dataset.field === notice.dataset.input);
      if (!field) continue;
      refuse(field, notice.textContent);
      field.closest('details')?.setAttribute('open', '');
      fields.push(field);
      notice.remove();
    }
    if (fields.length) point(fields[0]);
    else refusals.focus();
  };

  const markStale = () => {
    const stale = edits !== editsAtPreview;
    outcome.classList.toggle('stale', stale);
    byId('form-preview').classList.toggle('primary', stale || !outcome.children.length);
    for (const button of outcome.querySelectorAll('[formaction]')) button.disabled = stale;
  };
  const edited = input => {
    const field = input.closest('.form-sheet .field');
    if (!field) return;
    edits++;
    refuse(field, '');
    showWhatApplies();
    markStale();
  };
  form.addEventListener('input', ({target}) => edited(target));
  form.addEventListener('change', ({target}) => {
    if (target.matches('#f-target, #f-source')) htmx.trigger('#form-lists', 'places-chosen');
  });

  // A choice is never changed behind the person's back: the preview says why it does not fit.
  const narrowSources = () => {
    const fitting = all('#list-SOURCES option').map(option => option.value);
    for (const option of all('#f-source optgroup option')) option.disabled = !option.selected && !fitting.includes(option.value);
  };

  // The buttons post the form. Only a download may leave the page.
  form.addEventListener('submit', event => {
    if (!event.submitter?.hasAttribute('formaction')) event.preventDefault();
  });
  const sends = event => event.detail.requestConfig?.verb === 'post';
  const say = (button, text) => {
    button.nextElementSibling.textContent = text;
  };
  form.addEventListener('htmx:configRequest', ({detail}) => {
    // A browser gives half a time as none, and the request would start at once.
    for (const time of all('[type=datetime-local]')) {
      if (detail.verb === 'post' && time.validity.badInput) detail.parameters[time.name] = 'incomplete';
    }
  });
  form.addEventListener('htmx:beforeRequest', event => {
    if (!sends(event)) return;
    refusals.replaceChildren();
    for (const field of all('.form-sheet .field')) refuse(field, '');
    const button = event.detail.elt;
    const previewing = button.id === 'form-preview';
    const working = previewing ? 'Checking…' : 'Submitting…';
    const before = button.nextElementSibling.textContent;
    if (previewing) {
      outcome.replaceChildren();
      editsAtPreview = edits;
      markStale();
    }
    say(button, working);
    const {xhr} = event.detail;
    xhr.upload.addEventListener('progress', ({loaded, total}) =>
      say(button, loaded < total ? `Uploading: ${Math.floor((100 * loaded) / total)}%` : working));
    xhr.addEventListener('loadend', () => {
      if (!xhr.getResponseHeader('HX-Redirect')) say(button, before);
    });
  });
  form.addEventListener('htmx:afterSwap', ({target}) => {
    if (target.id === 'form-lists') narrowSources();
    if (target === refusals) placeRefusals();
    if (target !== outcome) return;
    markStale();
    if (edits !== editsAtPreview) return;
    refusals.append(...outcome.querySelectorAll('[data-input]'));
    if (refusals.children.length) {
      placeRefusals();
    } else {
      outcome.focus({preventScroll: true});
      outcome.scrollIntoView();
    }
  });

  // Coming back to a page that has sent its request starts another.
  addEventListener('pageshow', ({persisted}) => {
    if (persisted) location.reload();
  });

  const namesBox = box => {
    const [kept, entry] = box.querySelectorAll('input');
    const names = new Set(kept.value ? [kept.value] : []);
    const chip = name => {
      const button = Object.assign(document.createElement('button'), {type: 'button', textContent: name, ariaLabel: `Remove ${name}`});
      button.addEventListener('click', () => {
        names.delete(name);
        changed();
        entry.focus();
      });
      return button;
    };
    const draw = () => box.querySelector('.chips').replaceChildren(...[...names].map(chip));
    const changed = () => {
      kept.value = [...names].join('\n');
      draw();
      edited(entry);
    };
    const add = typed => {
      for (const name of typed) if (name.trim()) names.add(name.trim());
      entry.value = '';
      changed();
    };
    entry.addEventListener('keydown', event => {
      if (event.key !== 'Enter' || !entry.value) return;
      event.preventDefault();
      add([entry.value]);
    });
    entry.addEventListener('input', ({inputType}) => {
      const picked = !inputType || inputType === 'insertReplacementText';
      if (picked) add([entry.value]);
      else if (entry.value.includes(',')) add(entry.value.split(','));
    });
    entry.addEventListener('paste', event => {
      const pasted = event.clipboardData.getData('text');
      if (!/[\n\t]/.test(pasted)) return;
      event.preventDefault();
      add([entry.value, ...pasted.split(/[\n\t]/)]);
    });
    draw();
  };

  const zipBox = box => {
    const [title, hint] = box.querySelectorAll('strong, .hint');
    const blank = [title.textContent, hint.textContent];
    const size = bytes => (bytes < 1 << 20 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / (1 << 20)).toFixed(1)} MB`);
    const draw = () => {
      const [file] = zip.files;
      box.classList.toggle('chosen', Boolean(file));
      [title.textContent, hint.textContent] = file ? [file.name, `${size(file.size)}. Drop or choose another to replace it.`] : blank;
    };
    zip.addEventListener('change', draw);
    // A near miss would otherwise open the file in place of the form.
    for (const name of ['dragover', 'dragleave', 'drop']) {
      document.addEventListener(name, event => {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        form.classList.toggle('dragging', name === 'dragover');
        if (name === 'drop') take(event.dataTransfer.files);
      });
    }
    const take = files => {
      const single = files.length === 1 && /\.zip$/i.test(files[0].name);
      form.elements.scriptsFrom.value = 'zip';
      if (single) zip.files = files;
      draw();
      edited(zip);
      if (!single) refuse(zip.closest('.field'), 'That is not one zip. Put the scripts in a zip, and drop that.');
    };
    // A browser will not send a file that was rebuilt after it was chosen.
    form.addEventListener('htmx:sendError', () =>
      zip.files[0]?.slice(0, 1).arrayBuffer().catch(() => {
        zip.value = '';
        draw();
        edited(zip);
        byId('toast').hidden = true;
        refuse(zip.closest('.field'), 'The zip has changed or moved since you chose it. Choose it again.');
        point(zip.closest('.field'));
      }));
    draw();
  };

  all('.form-names').forEach(namesBox);
  all('.form-drop').forEach(zipBox);
  narrowSources();
  showWhatApplies();
})();
