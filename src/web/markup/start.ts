/** The first screen. */
import { html, Markup } from "../../report/html/markup.ts";
import { base64 } from "../../support/bytes.ts";
import type { Thumbnail } from "../messages.ts";

export interface Sample {
  file: string;
  /** Given where the traffic cannot show the fault, since it lies in which panel is fitted. */
  module?: string;
  title: string;
  about: string;
  bytes: Uint8Array;
  picture: Thumbnail;
}

export function embeddedBytes(bytes: Uint8Array, id?: string): Markup {
  return html`<script type="text/plain"${id && html` id="${id}"`}>${base64(bytes)}</script>`;
}

function sampleCard({ file, module, title, about, bytes, picture }: Sample): Markup {
  const { source, width, height } = picture;
  return html`<li data-file="${file}"${module && html` data-module="${module}"`}>
    <button type="button" class="card">
      <span class="glass"><img src="${source}" width="${width}" height="${height}" alt=""${height > 128 && html` class="large"`}></span>
      <b>${title}</b><small>${about}</small>
    </button>
    ${embeddedBytes(bytes)}
  </li>`;
}

function row(...cells: string[]): Markup {
  return html`<tr><th scope="row">${cells[0]}</th><td>${cells[1]}</td></tr>`;
}

/** `html` would show a line break as an escape. */
export function preformatted(text: string): Markup {
  return html`<pre>${text.split(/\r?\n/).map((line) => [line, new Markup("\n")])}</pre>`;
}

const ARDUINO_LOG = `void logBytes(const char *kind, const byte *p, int n) {
  Serial.print(kind);
  for (; n > 0; n--, p++) {
    Serial.print(*p < 16 ? " 0" : " ");
    Serial.print(*p, HEX);
  }
  Serial.println();
}`;

const PASTE = html`<details class="fold">
  <summary><h2>No analyzer? Paste a bus log</h2></summary>
  <div class="columns">
    <form id="paste">
      <label for="log">Print the bytes that your driver sends, and paste them from the serial monitor.</label>
      <textarea id="log" rows="14" required spellcheck="false" autocapitalize="off" wrap="off" placeholder="C ae d5 80 a8 3f&#10;D 00 ff 81 81 ff 00"></textarea>
      <button class="primary">Check the log</button>
    </form>
    <div><table class="codes">
      ${row("C ae 81 7f", "Commands: bytes with D/C low")}
      ${row("D 00 ff", "Data: bytes with D/C high")}
      ${row("I 3c 00 ae", "One I2C write: the address, then every byte")}
      ${row("RES 0", "Also RES 1, CS 0 and CS 1")}
      ${row("WAIT 150000", "Microseconds")}
      ${row("# text", "A comment")}
    </table>
    <p class="hint">On an Arduino, call this wherever the driver sends bytes, with <code>"C"</code>, <code>"D"</code> or <code>"I 3c"</code>:</p>
    ${preformatted(ARDUINO_LOG)}</div>
  </div>
</details>`;

const RECORDING = html`<details class="fold">
  <summary><h2>How to record a capture</h2></summary>
  <div class="columns">
    <ol>
      <li>Clip a logic analyzer to the display's own pins, and to ground. Any channel will do for any pin.</li>
      <li>Sample at four times the bus's clock or more: 2 MS/s for I2C, and 32 MS/s for SPI at 8 MHz.</li>
      <li>Start recording, then power the board or reset it, so that the set-up is in the capture.</li>
      <li>Stop once the picture should be there, save the session, and drop that file here.</li>
    </ol>
    <table>
      ${row("I2C", "SCL and SDA")}
      ${row("SPI", "SCK, MOSI, D/C and CS. They may be marked SCL or D0, SDA or D1, and A0 or RS")}
      ${row("Parallel", "D0 to D7, D/C, CS, and WR or E")}
      ${row("Any bus", "RES too, if the display has it")}
    </table>
  </div>
</details>`;

export function startScreen(samples: readonly Sample[]): Markup {
  return html`<section id="start">
    <h1>Display dark, garbled or flaky?</h1>
    <p class="lead">Record the wires of your OLED, LCD or TFT with a logic analyzer. This page shows what the display was sent, what is wrong, and what to change.</p>
    <div class="drop">
      <p class="with-mouse"><b>Drop a capture here</b></p>
      <button type="button" class="primary" id="choose">Choose a capture…</button>
      <input type="file" id="files" multiple hidden>
      <p><small>PulseView <code>.sr</code>, Saleae <code>.sal</code> and <code>.bin</code>, DSView <code>.dsl</code>, VCD, CSV or a bus log. If it was saved as several files, take them all.</small></p>
    </div>
    ${PASTE}
    ${RECORDING}
    <h2 class="over-cards">Or try a sample</h2>
    <ul class="cards" id="samples">${samples.map(sampleCard)}</ul>
  </section>`;
}
