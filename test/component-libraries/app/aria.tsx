import * as Aria from "react-aria-components";
import { Controller, useForm } from "react-hook-form";
import { avatarOf, dayOf, originOf, ROLES, useSave, WithUser, WithUsers } from "./page.js";

const Progress = ({ value }: any) => (
  <Aria.ProgressBar aria-label="Progress" value={value}>
    {({ percentage }) => <div className="fill" style={{ width: `${percentage}%` }} />}
  </Aria.ProgressBar>
);

const Switch = ({ children, ...props }: any) => (
  <Aria.Switch {...props}>
    <div className="indicator" />
    {children}
  </Aria.Switch>
);

export const Table = () => (
  <WithUsers>
    {(users) => (
      <div className="scroller">
        <Aria.Table aria-label="Users">
          <Aria.TableHeader>
            {["Name", "Role", "Joined", "Progress", "Active"].map((title) => (
              <Aria.Column key={title} isRowHeader={title === "Name"}>
                {title}
              </Aria.Column>
            ))}
          </Aria.TableHeader>
          <Aria.TableBody items={users}>
            {(user: any) => (
              <Aria.Row>
                <Aria.Cell>{user.name}</Aria.Cell>
                <Aria.Cell>
                  <span className={`badge ${user.role}`}>{user.role}</span>
                </Aria.Cell>
                <Aria.Cell>{dayOf(user.joined)}</Aria.Cell>
                <Aria.Cell>
                  <Progress value={user.progress} />
                </Aria.Cell>
                <Aria.Cell>
                  <Switch aria-label="Active" isSelected={user.active} />
                </Aria.Cell>
              </Aria.Row>
            )}
          </Aria.TableBody>
        </Aria.Table>
      </div>
    )}
  </WithUsers>
);

export const Card = () => (
  <WithUser>
    {(user) => (
      <article className="card">
        <img className="cover" src={user.coverUrl} alt="" />
        <header>
          <img className="avatar" src={avatarOf(user)} alt="" />
          <div>
            <Aria.Heading level={2}>{user.name}</Aria.Heading>
            <Aria.Text>{originOf(user)}</Aria.Text>
          </div>
        </header>
        <p>{user.bio}</p>
        <Aria.TagGroup>
          <Aria.Label>Skills</Aria.Label>
          <Aria.TagList>
            {user.skills.map((skill) => (
              <Aria.Tag key={skill}>{skill}</Aria.Tag>
            ))}
          </Aria.TagList>
        </Aria.TagGroup>
        <Progress value={user.progress} />
        <Aria.Link href={`mailto:${user.email}`}>Write</Aria.Link>
      </article>
    )}
  </WithUser>
);

const Text = ({ label, as: Input = Aria.Input, ...props }: any) => (
  <Controller
    {...props}
    render={({ field: { ref, ...field } }) => (
      <Aria.TextField {...field}>
        <Aria.Label>{label}</Aria.Label>
        <Input ref={ref} />
      </Aria.TextField>
    )}
  />
);

const RoleSelect = ({ field }: any) => (
  <Aria.Select value={field.value} onChange={field.onChange}>
    <Aria.Label>Role</Aria.Label>
    <Aria.Button>
      <Aria.SelectValue />
    </Aria.Button>
    <Aria.Popover>
      <Aria.ListBox>
        {ROLES.map((role) => (
          <Aria.ListBoxItem key={role} id={role}>
            {role}
          </Aria.ListBoxItem>
        ))}
      </Aria.ListBox>
    </Aria.Popover>
  </Aria.Select>
);

export function Form() {
  const { control, handleSubmit } = useForm();
  const save = useSave();
  return (
    <WithUser>
      {(user) => (
        <Aria.Form onSubmit={handleSubmit(save)}>
          <Text control={control} name="name" label="Name" defaultValue={user.name} />
          <Text control={control} name="email" label="Email" defaultValue={user.email} />
          <Controller control={control} name="role" defaultValue={user.role} render={RoleSelect} />
          <Text control={control} name="bio" label="About" defaultValue={user.bio} as={Aria.TextArea} />
          <Controller
            control={control}
            name="active"
            defaultValue={user.active}
            render={({ field }) => (
              <Switch isSelected={field.value} onChange={field.onChange}>
                Active
              </Switch>
            )}
          />
          <Aria.Button type="submit">Save</Aria.Button>
        </Aria.Form>
      )}
    </WithUser>
  );
}

/** The boundary is inside the collection, which renders its children into a document of its own. */
export const ListBox = () => (
  <Aria.ListBox aria-label="Users">
    <WithUsers>
      {(users) =>
        users.map((user) => (
          <Aria.ListBoxItem key={user.id} id={user.id}>
            {user.name}
          </Aria.ListBoxItem>
        ))
      }
    </WithUsers>
  </Aria.ListBox>
);

/** Tabs pick their first panel in an effect. */
export const Controls = () => (
  <WithUser effects>
    {(user) => (
      <Aria.Form>
        <Aria.Tabs>
          <Aria.TabList aria-label="Sections">
            <Aria.Tab id="profile">Profile</Aria.Tab>
          </Aria.TabList>
          <Aria.TabPanel id="profile">{user.name}</Aria.TabPanel>
        </Aria.Tabs>
        <Aria.ComboBox name="role" defaultValue={user.role}>
          <Aria.Label>Role</Aria.Label>
          <Aria.Input />
          <Aria.Popover>
            <Aria.ListBox items={ROLES.map((id) => ({ id }))}>
              {({ id }) => <Aria.ListBoxItem>{id}</Aria.ListBoxItem>}
            </Aria.ListBox>
          </Aria.Popover>
        </Aria.ComboBox>
        <Aria.GridList aria-label="Contact">
          <Aria.GridListItem>{user.email}</Aria.GridListItem>
        </Aria.GridList>
        <Aria.NumberField name="progress" defaultValue={user.progress}>
          <Aria.Label>Progress</Aria.Label>
          <Aria.Input />
        </Aria.NumberField>
        <Aria.CheckboxGroup name="roles" aria-label="Roles" defaultValue={[user.role]}>
          <Aria.Checkbox value="admin">admin</Aria.Checkbox>
        </Aria.CheckboxGroup>
      </Aria.Form>
    )}
  </WithUser>
);
