// Reloads the page when dev mode has something new to show.
const shown = document.documentElement.dataset.version;

async function poll() {
  try {
    const response = await fetch("/_treeroute/version");
    if (response.ok && (await response.text()) !== shown) {
      location.reload();
      return;
    }
  } catch {
    // Dev mode has stopped, and may be started again.
  }
  setTimeout(poll, 500);
}

setTimeout(poll, 500);

// Shows only the routes that have every word of the filter.
const filter = document.getElementById("filter");
filter?.addEventListener("input", () => {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const rows = [...document.querySelectorAll("tbody tr")];
  for (const row of rows) {
    const text = row.dataset.words?.toLowerCase() ?? "";
    row.hidden = !words.every((word) => text.includes(word));
  }
  document.querySelector("table").classList.toggle("filtered", words.length > 0);
  document.getElementById("no-match").hidden = rows.some((row) => !row.hidden);
});
