import { engine } from "../../engine/engine.js";
import { Chart } from "../chart/Chart.jsx";
import { scene } from "../chart/showing.js";
import { Notices } from "../Notices.jsx";
import { check } from "../state/checking.js";
import { Controls } from "./Controls.jsx";
import { Figures } from "./Figures.jsx";
import { Legend } from "./Legend.jsx";
import { Side } from "./Side.jsx";
import { Standing } from "./Standing.jsx";

function Waiting() {
  const words = engine.value.phase === "loading" ? "Starting the solver…" : "Reading the shop…";
  return (
    <p class="board-waiting">
      {check.value?.error ? "The plan will show here once the tables can be read." : words}
    </p>
  );
}

export function PlanTab() {
  const shown = scene.value;
  if (!shown)
    return (
      <div class="plan">
        <Notices />
        <Waiting />
      </div>
    );
  return (
    <div class="plan">
      <Figures />
      <Standing />
      <Controls shown={shown} />
      <div class="plan-body">
        <div class="chart-and-legend">
          <Chart shown={shown} />
          <Legend shown={shown} />
        </div>
        <Side shown={shown} />
      </div>
    </div>
  );
}
