// A finding's link unfolds its script, and leaves the address alone so that Back keeps the form.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-unfold]");
  const item = link && document.getElementById(link.hash.slice(1));
  if (item) {
    event.preventDefault();
    item.open = true;
    item.querySelector("summary").focus({ preventScroll: true });
    (item.querySelector(".flagged") ?? item).scrollIntoView({ block: "center" });
  }
});
