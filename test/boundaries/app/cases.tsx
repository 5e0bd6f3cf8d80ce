// Screens that are hard on the mask.
import {
  GetPetBoundary,
  GetPetSkeleton,
  ListOwnersSkeleton,
  ListPetsSkeleton,
  useIsSkeleton,
  useSuspenseGetOwner,
  useSuspenseGetPet,
} from "generated-api";
import { Component, createContext, forwardRef, memo, Suspense, useEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { List } from "./layouts.js";

const variables = { pathParams: { id: 101 } };
const Pet = (props: any) => <GetPetBoundary variables={variables} {...props} />;

export const BareText = (props: any) => (
  <p>
    <Pet {...props}>{({ data }) => data.name}</Pet>
  </p>
);

const GRADIENT = { backgroundImage: "linear-gradient(red, blue)", backgroundClip: "text" };
const Name = createContext("");
const Memo = memo(({ text }: any) => <p>{text}</p>);
const Forwarded = forwardRef(({ text }: any, ref: any) => <p ref={ref}>{text}</p>);
const Bare = ({ text }: any) => text;
const Floating = ({ children }: any) => createPortal(children, document.body);
class Classic extends Component<any> {
  render() {
    return <p>{this.props.text}</p>;
  }
}

function Everything({ pet, portal, gradient }: any) {
  const ref = useRef<HTMLElement>(null);
  // The effect runs because of this call. It throws, and brings up the schema skeleton, unless the mask passes refs on.
  useIsSkeleton();
  useEffect(() => void (ref.current as HTMLElement).setAttribute("data-ref", ""), []);
  return (
    <>
      {pet.name}
      {portal && <title>{pet.name}</title>}
      {portal && <meta name="description" content={pet.description} />}
      <Memo text={pet.name} />
      <Forwarded ref={ref} text={pet.name} />
      <Classic text={pet.name} />
      <p>
        <Bare text={pet.name} />
        <br />
      </p>
      <label>
        <input type="checkbox" /> {pet.name}
      </label>
      <p style={gradient ? GRADIENT : undefined}>
        <b>{pet.name}</b>
      </p>
      <Name.Provider value={pet.name}>
        <Name.Consumer>{(name) => <p className="badge">{name} 🐕</p>}</Name.Consumer>
      </Name.Provider>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the case under test */}
      <p dangerouslySetInnerHTML={{ __html: `<b>${pet.name}</b>` }} />
      <a href={`/pets/${pet.id}`}>{pet.name}</a>
      {/* biome-ignore lint/a11y/noAutofocus: the case under test */}
      <input aria-label="Name" defaultValue={pet.name} autoFocus />
      <input aria-label="Hint" placeholder={pet.name} />
      <input aria-label="Vaccinated" type="checkbox" defaultChecked={pet.vaccinated} />
      <progress value={pet.vaccinated ? 1 : 0} />
      <svg width={90} height={20} role="img" aria-label={pet.name}>
        <text y={15}>{pet.name}</text>
        {portal && (
          <>
            <image href={`/photo.svg?drawn=${pet.id}`} width={9} height={9} />
            <Floating>
              <aside>{pet.name}</aside>
            </Floating>
          </>
        )}
      </svg>
      <img
        src={`/photo.svg?pet=${pet.id}`}
        srcSet={`/photo.svg?big=${pet.id} 2x`}
        width={20}
        height={20}
        alt={pet.name}
      />
      <iframe title={pet.name} src={`/photo.svg?frame=${pet.id}`} height={20} />
      {portal && <p style={{ backgroundImage: `url(/photo.svg?back=${pet.id})` }}>{pet.name}</p>}
      {portal && createPortal(<button type="button">{pet.name}</button>, document.body)}
    </>
  );
}

export const Kinds = ({ portal, gradient, ...props }: any) => (
  <Pet {...props}>{({ data }) => <Everything pet={data} portal={portal} gradient={gradient} />}</Pet>
);

const LOOKS = `
@layer utilities { .round { border-radius: 50% } .enter { opacity: 0; animation: enter 1ms forwards } }
@keyframes enter { to { opacity: 1 } }
.pill { display: inline-flex; padding: 8px; background: #111; color: white }
.hero { padding: 20px; background: url(/photo.svg?hero) }
.on { background: red } .off { background: green }`;

/** `vaccinated` decides only colours. */
export const Looks = (props: any) => (
  <>
    <style>{LOOKS}</style>
    <Pet {...props}>
      {({ data: pet }) => (
        <section className="enter">
          <span id="badge" className={`pill ${pet.vaccinated ? "on" : "off"}`}>
            <i />
            <span>{pet.name}</span>
          </span>
          <div id="chip" className={`pill ${pet.vaccinated ? "on" : "off"}`}>
            <img src={pet.photoUrl} width={16} height={16} alt="" />
            <span>{pet.name}</span>
            <span>{pet.id}</span>
          </div>
          <div id="hero" className="hero">
            <p>{pet.name}</p>
          </div>
          <a id="link" className="pill" href="/adopt">
            Adopt
          </a>
          <div id="fill" className={pet.vaccinated ? "on" : "off"} style={{ height: 8 }} />
          <div id="cover" style={{ height: 40, backgroundImage: `url(/photo.svg?back=${pet.id})` }} />
          <img id="avatar" className="round" src={pet.photoUrl} width={40} height={40} alt="" />
          <p id="beside">
            <Bare text={pet.name} />
            <br />
          </p>
        </section>
      )}
    </Pet>
  </>
);

const PAGE = `
.tabs { display: inline-flex; margin-block: 12px; padding: 3px; border-radius: 8px; background: #e4e4e9 }
.tabs > *, .group > * { padding: 6px 12px; border: 0; background: none; font: inherit }
.status { margin-block: 12px; padding: 12px; border: 3px solid; border-radius: 10px; background: white }
.status.well { border-color: green } .status.ill { border-color: red }
#prose { width: 320px; line-height: 1.25 } #mixed { width: 320px }`;

/** A page with a heading, tabs, and a card that takes its colour from a value. */
export const Page = (props: any) => (
  <>
    <style>{PAGE}</style>
    <Pet {...props}>
      {({ data: pet }) => (
        <div>
          <h2>Our guest</h2>
          <div className="tabs" role="tablist">
            <button type="button" role="tab">
              Profile
            </button>
            <button type="button" role="tab">
              History
            </button>
          </div>{" "}
          <div id="counts" className="tabs" role="tablist">
            {["Walks", "Meals", "Naps"].map((name) => (
              <button key={name} type="button" role="tab">
                {name} {pet.id}
              </button>
            ))}
          </div>{" "}
          <span id="group" className="tabs group">
            <button type="button">Day</button>
            <button type="button">Week</button>
          </span>
          <article id="status" className={`status ${pet.vaccinated ? "well" : "ill"}`}>
            <h3>About</h3>
            <h3>{pet.description.split(" ")[1]}</h3>
            <p id="prose">{pet.description}</p>
            <p id="mixed">
              Looked after by a friend of ours, <a href="/owners">{pet.name}</a>
            </p>
          </article>
        </div>
      )}
    </Pet>
  </>
);

export const Labels = (props: any) => (
  <Pet {...props}>
    {({ data: pet }) => (
      <section>
        <h2 data-skeleton-keep>
          Step 2 <small>of {pet.name}</small>
        </h2>
        <p>Unmarked</p>
        <table>
          <tbody>
            <tr>
              <th>
                <button type="button">Sortable</button>
              </th>
              <th>
                <Bare text="Translated" />
              </th>
              <th>{pet.name.slice(0, 6).toUpperCase()}</th>
              <th>{new Date(pet.born).toDateString()}</th>
              <th>{pet.ownerId * 3} kg</th>
              <th>Is {pet.status.toUpperCase()}</th>
              <th data-skeleton-mask>{pet.vaccinated ? "Safe" : "Unsafe"}</th>
            </tr>
          </tbody>
        </table>
        <label>
          Nickname <b>{pet.name}</b> <input defaultValue={pet.name} />
        </label>
      </section>
    )}
  </Pet>
);

/** React hydrates the second only after the first has rendered in the browser. */
export const Staggered = () => (
  <>
    <BareText clientOnly />
    <Suspense>
      <BareText clientOnly />
    </Suspense>
  </>
);

export const Schemas = () => (
  <>
    <div className="detail">
      <GetPetSkeleton />
    </div>
    <div className="detail">
      <ListPetsSkeleton count={3} />
    </div>
    <ul>
      <ListOwnersSkeleton count={2} />
    </ul>
  </>
);

function Owner({ id }: any) {
  return <p>{useSuspenseGetOwner({ pathParams: { id } }).data.email}</p>;
}

function Profile() {
  const { data: pet } = useSuspenseGetPet(variables);
  const { data: shelter } = useSuspenseGetOwner({ pathParams: { id: 9 } });
  return (
    <section>
      <h2>{pet.name}</h2>
      <p>{shelter.name}</p>
      <Owner id={pet.ownerId} />
    </section>
  );
}

export const Several = (props: any) => (
  <GetPetBoundary skeleton="view" {...props}>
    <Profile />
  </GetPetBoundary>
);

function Picky({ pet }: any) {
  if (pet.id < 100) throw new Error("Not a real pet");
  return <p>{pet.name}</p>;
}

export const Throws = (props: any) => <Pet {...props}>{({ data }) => <Picky pet={data} />}</Pet>;

export const Search = () => (
  <form>
    <input aria-label="Search" name="q" />
    <Pet>
      {({ data }) => (
        <button type="submit" name="adopt" value={data.id}>
          Adopt
        </button>
      )}
    </Pet>
  </form>
);

export function Refilter() {
  const [status, setStatus] = useState("available");
  return (
    <>
      <button type="button" onClick={() => setStatus("sold")}>
        Sold
      </button>
      <List count={null} variables={{ queryParams: { status } }} />
    </>
  );
}

export const Canvases = () => (
  <Pet>
    {() => (
      <>
        <div style={{ width: 500, height: 120 }}>
          <canvas />
        </div>
        <div>
          <canvas width={80} height={20} />
        </div>
      </>
    )}
  </Pet>
);
