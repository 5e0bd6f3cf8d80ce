import { GetInventoryBoundary } from "../api";
import { STATUSES } from "./labels";

export function Inventory() {
  return (
    <GetInventoryBoundary>
      {({ data }) => (
        <dl className="inventory">
          {STATUSES.map((status) => (
            <div key={status} className="card">
              <dt>{status}</dt>
              <dd>{data[status]}</dd>
            </div>
          ))}
        </dl>
      )}
    </GetInventoryBoundary>
  );
}
