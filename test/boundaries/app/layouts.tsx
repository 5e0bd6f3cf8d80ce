// Ordinary screens. Nothing in the views knows about skeletons.
import { GetPetBoundary, ListPetsBoundary } from "generated-api";
import { useState } from "react";

const Spinner = () => <div className="spinner" role="status" aria-label="Loading" />;

/** `rows` is what the API will send, `count` what the skeleton is told: the same, unless it is `null`. */
function Pets({ rows = 8, count = rows, skeleton, spinner = <Spinner />, row, ...rest }: any) {
  return (
    <ListPetsBoundary
      variables={{ queryParams: { limit: rows } }}
      count={count ?? undefined}
      skeleton={skeleton === "spinner" ? spinner : skeleton}
      {...rest}
    >
      {({ data }) => data.map(row)}
    </ListPetsBoundary>
  );
}

function Pet({ skeleton, ...rest }: any) {
  const variables = { pathParams: { id: 101 } };
  return (
    <GetPetBoundary
      variables={variables}
      skeleton={skeleton === "spinner" ? <Spinner /> : skeleton}
      {...rest}
    />
  );
}

const PetRow = ({ pet }) => (
  <tr>
    <td>{pet.name}</td>
    <td>
      <span className="badge">{pet.status}</span>
    </td>
    <td>{pet.born}</td>
  </tr>
);

export const Table = ({ auto, ...props }: any) => (
  <table className={auto ? "auto" : undefined}>
    <thead>
      <tr>
        <th>Name</th>
        <th>Status</th>
        <th>Born</th>
      </tr>
    </thead>
    <tbody>
      <Pets
        {...props}
        spinner={
          <tr>
            <td colSpan={3}>
              <Spinner />
            </td>
          </tr>
        }
        row={(pet) => <PetRow key={pet.id} pet={pet} />}
      />
    </tbody>
  </table>
);

export const Grid = (props: any) => (
  <div className="grid">
    <Pets
      {...props}
      row={(pet) => (
        <article key={pet.id} className="card">
          <img src={pet.photoUrl} width={400} height={240} alt="" />
          <h2>{pet.name}</h2>
          <p className="clamp">{pet.description}</p>
        </article>
      )}
    />
  </div>
);

export const List = (props: any) => (
  <ul>
    <Pets
      {...props}
      spinner={
        <li>
          <Spinner />
        </li>
      }
      row={(pet) => (
        <li key={pet.id}>
          <img src={`/photo.svg?pet=${pet.id}`} width={36} height={36} alt="" />
          {pet.name}, born {pet.born}
        </li>
      )}
    />
  </ul>
);

export const Detail = ({ long, ...props }: any) => (
  <div className="detail spaced">
    <Pet {...props}>
      {({ data: pet, isPlaceholderData }) => (
        <>
          <img src={pet.photoUrl} width={400} height={160} alt={pet.name} />
          <h2>{pet.name}</h2>
          <p className={long ? undefined : "clamp"}>
            {long && !isPlaceholderData ? `${pet.description} `.repeat(3) : pet.description}
          </p>
          <dl>
            <dt>Status</dt>
            <dd>{pet.status}</dd>
            <dt>Born</dt>
            <dd>{pet.born}</dd>
          </dl>
          <p>
            Looked after by <a href={`/owners/${pet.ownerId}`}>owner {pet.ownerId}</a>
          </p>
        </>
      )}
    </Pet>
  </div>
);

export const Form = (props: any) => (
  <form>
    <Pet {...props}>
      {({ data: pet }) => (
        <>
          <label>
            Name <input name="name" defaultValue={pet.name} placeholder={pet.name} required />
          </label>
          <label>
            Status
            <select name="status" defaultValue={pet.status}>
              <option>available</option>
              <option>pending</option>
              <option>sold</option>
            </select>
          </label>
          <label>
            Born <input type="date" name="born" defaultValue={pet.born} />
          </label>
          <label>
            About <textarea name="description" rows={4} defaultValue={pet.description} />
          </label>
          <label className="check">
            <input type="checkbox" defaultChecked={pet.vaccinated} /> Vaccinated
          </label>
          <button type="submit">Save {pet.name}</button>
        </>
      )}
    </Pet>
  </form>
);

/** Images that have no size until they have loaded, each with proportions of its own. */
export const Photos = (props: any) => (
  <div>
    <Pets
      {...props}
      row={(pet) => (
        <figure key={pet.id} style={{ margin: 0 }}>
          <img src={`/slow.svg?height=${100 + (pet.id % 3) * 150}`} style={{ width: "100%" }} alt="" />
          <figcaption>
            <img className="face" src="/slow.svg?height=600" style={{ width: 32 }} alt="" /> {pet.name}
          </figcaption>
        </figure>
      )}
    />
  </div>
);

export const Tiles = (props: any) => (
  <div style={{ display: "grid", gridTemplateColumns: "repeat(6, 1fr)" }}>
    <Pets {...props} row={(pet) => <div key={pet.id}>{pet.name}</div>} />
  </div>
);

/** A line that depends on an enum, which no silhouette holds. */
export const Notice = (props: any) => (
  <Pet {...props}>
    {({ data: pet }) => (
      <section>
        <p style={{ margin: "1em 0" }}>{pet.description}</p>
        {pet.status !== "available" && <p style={{ margin: "1em 0" }}>Spoken for.</p>}
      </section>
    )}
  </Pet>
);

export function Pages(props: any) {
  const [rows, setRows] = useState(100);
  return (
    <>
      <Table {...props} rows={rows} />
      <button type="button" onClick={() => setRows(rows + 20)}>
        More
      </button>
    </>
  );
}

/** One query in two views of different heights. */
export const Twice = () => (
  <>
    <div>
      <Pet>{({ data }) => <p style={{ height: 20 }}>{data.name}</p>}</Pet>
    </div>
    <div>
      <Pet>{({ data }) => <p style={{ height: 90 }}>{data.name}</p>}</Pet>
    </div>
  </>
);
