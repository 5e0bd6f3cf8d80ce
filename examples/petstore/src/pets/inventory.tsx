import { GetInventoryBoundary, PetStatus } from "../api";

export function Inventory() {
  return (
    <GetInventoryBoundary>
      {({ data }) => (
        <dl className="inventory">
          {Object.values(PetStatus).map((status) => (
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
