import { useQueryClient } from "@tanstack/react-query";
import { useState, useSyncExternalStore } from "react";
import { NetworkControls } from "./network-controls";
import { PetsPage } from "./pets/pets-page";
import { ShiftPage } from "./shift/shift-page";

function onHashChange(listener: () => void) {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

export function App() {
  const isShift = useSyncExternalStore(onHashChange, () => location.hash === "#layout-shift");
  const queryClient = useQueryClient();
  const [visit, setVisit] = useState(0);

  function reload() {
    queryClient.clear();
    setVisit(visit + 1);
  }

  return (
    <div className="app">
      <header className="top">
        <h1>Petstore</h1>
        <nav className="segments">
          <a href="#pets" aria-current={isShift ? undefined : "page"}>
            Pets
          </a>
          <a href="#layout-shift" aria-current={isShift ? "page" : undefined}>
            Layout shift
          </a>
        </nav>
        <NetworkControls onReload={reload} />
      </header>
      <main key={visit}>{isShift ? <ShiftPage /> : <PetsPage />}</main>
    </div>
  );
}
