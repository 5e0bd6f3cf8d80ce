// Five ordinary screens. Nothing in the views knows about skeletons.
import { GetPetBoundary, ListPetsBoundary } from "generated-api";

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
