// Three screens, each with the skeleton that a careful person would write for it.
import { GetUserBoundary, ListUsersBoundary, useSuspenseGetUser, useSuspenseListUsers } from "generated-api";
import type { ReactNode } from "react";

/** What the author knows the list to hold as a rule. */
const USUAL_ROWS = 12;
const ALL = { queryParams: { limit: 25 } };
const ONE = { pathParams: { id: 101 } };

const bar = (width: string) => <span className="bar" style={{ width }} />;
const usualRows = (row: (key: number) => ReactNode) =>
  Array.from({ length: USUAL_ROWS }, (_, key) => row(key));

const Rows = ({ children }: { children: ReactNode }) => (
  <table>
    <thead>
      <tr>
        <th>Name</th>
        <th>Role</th>
        <th>Joined</th>
      </tr>
    </thead>
    <tbody>{children}</tbody>
  </table>
);

const Table = () => (
  <Rows>
    {useSuspenseListUsers(ALL).data.map((user) => (
      <tr key={user.id}>
        <td>{user.name}</td>
        <td>{user.role}</td>
        <td>{user.joined}</td>
      </tr>
    ))}
  </Rows>
);

const tableSkeleton = (
  <Rows>
    {usualRows((key) => (
      <tr key={key}>
        <td>{bar("70%")}</td>
        <td>{bar("50%")}</td>
        <td>{bar("80%")}</td>
      </tr>
    ))}
  </Rows>
);

const Grid = () => (
  <div className="grid">
    {useSuspenseListUsers(ALL).data.map((user) => (
      <article key={user.id}>
        <div className="cover" />
        <h2>{user.name}</h2>
        <p>{user.email}</p>
      </article>
    ))}
  </div>
);

const gridSkeleton = (
  <div className="grid">
    {usualRows((key) => (
      <article key={key}>
        <div className="cover" />
        <h2>{bar("70%")}</h2>
        <p>
          {bar("100%")} {bar("40%")}
        </p>
      </article>
    ))}
  </div>
);

function Profile() {
  const user = useSuspenseGetUser(ONE).data;
  return (
    <article className="profile">
      <div className="cover" />
      <h2>{user.name}</h2>
      <p>{user.bio}</p>
      <div className="chips">
        {[user.role, ...user.skills].map((skill) => (
          <span key={skill}>{skill}</span>
        ))}
      </div>
    </article>
  );
}

const profileSkeleton = (
  <article className="profile">
    <div className="cover" />
    <h2>{bar("50%")}</h2>
    <p>
      {bar("100%")} {bar("100%")} {bar("60%")}
    </p>
    <div className="chips">
      <span>{bar("4em")}</span>
      <span>{bar("4em")}</span>
    </div>
  </article>
);

export const SCREENS = {
  table: { View: Table, Boundary: ListUsersBoundary, handWritten: tableSkeleton },
  grid: { View: Grid, Boundary: ListUsersBoundary, handWritten: gridSkeleton },
  profile: { View: Profile, Boundary: GetUserBoundary, handWritten: profileSkeleton },
};
