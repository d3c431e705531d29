/** The second screen, which the page's script fills in. */
import { BUS_NAMES, BUSES } from "../../bus/roles.ts";
import { axisLength, type Module } from "../../controller/module.ts";
import { TYPED_OPTIONS } from "../../identify/typed-options.ts";
import { html, type Markup } from "../../report/html/markup.ts";
import { SYMPTOM_MEANINGS, SYMPTOMS } from "../../rules/symptoms.ts";
import { capitalized, inNaturalOrder } from "../../support/words.ts";
import { preformatted } from "./start.ts";
import { symptomIcon } from "./symptom-icons.ts";

function symptomButton(symptom: Parameters<typeof symptomIcon>[0], word: string, meaning: string): Markup {
  return html`<li><button type="button" class="card" data-symptom="${symptom}">
    ${symptomIcon(symptom)}<b>${word}</b><small>${meaning}</small>
  </button></li>`;
}

const QUESTION = html`<details class="fold" id="question">
  <summary><h2>What does your display show?</h2><span id="answer"></span></summary>
  <p class="hint">Many faults look fine on the wires. Your answer puts the likeliest cause first.</p>
  <ul id="symptoms">
    ${SYMPTOMS.map((word) => symptomButton(word, capitalized(word), capitalized(SYMPTOM_MEANINGS[word])))}
    ${symptomButton("sound", "None of these", "It looks right, or I cannot say")}
  </ul>
  <div id="look-alike-part">
    <h3>Or does it look like one of these?</h3>
    <p class="hint">Your capture, replayed on panels that are easily taken for yours.</p>
    <ul class="cards" id="look-alikes"></ul>
  </div>
</details>`;

/** By chip, with its commonest glass first. */
function moduleOptions(modules: readonly Module[]): Markup[] {
  const chips = [...new Set(modules.map(({ controller }) => controller.name))].sort(inNaturalOrder);
  const option = ({ id, x, y, specified }: Module) =>
    html`<option value="${id}">${id}${specified && `, ${axisLength(x)} x ${axisLength(y)}`}</option>`;
  return chips.map((chip) => {
    const own = modules.filter(({ controller }) => controller.name === chip);
    own.sort((a, b) => Number(a.specified) - Number(b.specified) || b.prevalence - a.prevalence);
    return html`<optgroup label="${chip}">${own.map(option)}</optgroup>`;
  });
}

/** Each field bears its flag, since messages and hints name that. */
function field(label: string, flag: string, control: Markup): Markup {
  return html`<label><span>${label} <code>${flag}</code></span>${control}</label>`;
}

const TYPED_FIELDS = Object.entries(TYPED_OPTIONS).map(([id, { label, flag }]) =>
  field(label, flag, html`<input id="${id}" placeholder="Automatic" autocomplete="off" spellcheck="false">`),
);

function settings(modules: readonly Module[]): Markup {
  const buses = BUSES.map((bus) => html`<option value="${bus}">${BUS_NAMES[bus]}</option>`);
  return html`<details class="fold" id="settings">
    <summary><h2>Module, VDD and wiring</h2><span id="used"></span></summary>
    <form id="settings-form">
      <p class="hint">The wires show your driver and not your panel, so name the module if you know it. VDD is at the panel's own pin: a 5 V breakout has a regulator before it.</p>
      <div class="fields">
        ${field("Module", "--module", html`<select id="module"><option value=""></option><optgroup id="own-modules" label="Your files"></optgroup>${moduleOptions(modules)}</select>`)}
        ${field("Bus", "--bus", html`<select id="bus"><option value=""></option>${buses}</select>`)}
        ${TYPED_FIELDS}
      </div>
      <fieldset id="role-part">
        <legend>The channel on each pin <code>--map</code></legend>
        <p class="hint" id="needs-bus">Choose the bus first.</p>
        <div class="fields" id="roles"></div>
      </fieldset>
      <div class="actions">
        <button class="primary">Check again</button>
        <button type="button" id="reset">All automatic</button>
        <button type="button" id="choose-module">Use a module file…</button>
        <input type="file" id="module-files" accept=".yaml,.yml" multiple hidden>
      </div>
    </form>
  </details>`;
}

/** The text of examples/my-panel.yaml and my-chip.yaml. */
export type OwnFiles = Record<"module" | "controller", string>;

function ownFiles({ module, controller }: OwnFiles): Markup {
  return html`<details class="fold" id="own-files">
    <summary><h2>A panel or a chip that is not listed</h2></summary>
    <div class="columns">
      <div>
        <p class="hint">A module file gives the size of your glass, and where in RAM it starts. Save one as <code>my-panel.yaml</code>, and choose it under “Module, VDD and wiring”.</p>
        ${preformatted(module)}
      </div>
      <div>
        <p class="hint">A controller file describes a chip by how it differs from a listed one. Save it as <code>my-chip.yaml</code>, name it in the module file, and choose both.</p>
        ${preformatted(controller)}
      </div>
    </div>
  </details>`;
}

export const PROBLEM = html`<section id="problem" role="alert" tabindex="-1" hidden>
  <h2>This could not be checked</h2>
  <div id="problem-text"></div>
  <p class="hint" id="problem-flags">On this page, each flag is a field below.</p>
  <p class="hint" id="problem-tool">The commands and documents that this names come with panelscope's command line, and not with this page.</p>
</section>`;

export const RESULT_HEADING = html`<header id="result-heading" hidden>
  <h1 id="capture-name" tabindex="-1"></h1>
  <button type="button" id="another">Check another capture</button>
  <div id="captures" role="group" aria-label="The captures that you gave"></div>
</header>`;

export function resultScreen(modules: readonly Module[], examples: OwnFiles): Markup {
  return html`<section id="result" hidden>
    <div id="glance">
      <figure id="glance-picture"></figure>
      <div>
        <p id="glance-verdict"></p>
        <p id="glance-gist"></p>
        <p id="glance-fix"></p>
        <button type="button" class="link" id="to-report">Go to the report</button>
      </div>
    </div>
    <div id="wiring-part">
      <h2 id="wiring-title" tabindex="-1">Which way is it wired?</h2>
      <p class="hint">The capture can be read in more than one way. Pick the one that matches your leads, or that draws your picture.</p>
      <ul class="cards" id="wirings"></ul>
    </div>
    ${QUESTION}
    ${settings(modules)}
    ${ownFiles(examples)}
    <div id="report-part">
      <header>
        <h2 id="report-title" tabindex="-1">Report</h2>
        <div class="actions">
          <button type="button" id="save-report">Save report</button>
          <button type="button" id="save-png">Save PNG</button>
          <button type="button" id="save-gif">Save GIF</button>
        </div>
      </header>
      <div id="report"></div>
    </div>
  </section>`;
}
