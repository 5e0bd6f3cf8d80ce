import { useState } from "react";
import { type Network, readNetwork, writeNetwork } from "./server/network";

export function NetworkControls({ onReload }: { onReload: () => void }) {
  const [network, setNetwork] = useState(readNetwork);

  function change(changes: Partial<Network>) {
    writeNetwork({ ...network, ...changes });
    setNetwork(readNetwork());
  }

  const toggle = (setting: "hold" | "fail", label: string) => (
    <label>
      <input
        type="checkbox"
        checked={network[setting]}
        onChange={(event) => change({ [setting]: event.target.checked })}
      />
      {label}
    </label>
  );

  return (
    <fieldset className="network" aria-label="Mock network">
      <label>
        Latency
        <input
          type="range"
          max={3000}
          step={100}
          value={network.latency}
          onChange={(event) => change({ latency: event.target.valueAsNumber })}
        />
        <span className="latency">{(network.latency / 1000).toFixed(1)} s</span>
      </label>
      {toggle("hold", "Hold responses")}
      {toggle("fail", "Fail requests")}
      <button type="button" onClick={onReload}>
        Reload data
      </button>
    </fieldset>
  );
}
