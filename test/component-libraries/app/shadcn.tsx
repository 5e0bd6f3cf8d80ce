// Radix primitives with Tailwind classes, in the manner of shadcn/ui.
import * as Radix from "radix-ui";
import { useEffect } from "react";
import { Controller, FormProvider, useController, useForm } from "react-hook-form";
import { Trend } from "./chart.js";
import { avatarOf, dayOf, originOf, ROLES, useSave, WithUser, WithUsers } from "./page.js";

const BORDER = "border-neutral-200 dark:border-neutral-800";
const SOLID = "bg-neutral-900 text-white dark:bg-neutral-100 dark:text-neutral-900";
const FIELD = `w-full rounded-md border px-3 py-2 text-left text-sm shadow-xs ${BORDER}`;
const COLORS = { admin: "bg-red-600", editor: "bg-blue-600", viewer: "bg-green-700" };

export const Theme = ({ children }: any) => (
  <div className="min-h-screen bg-white text-neutral-950 dark:bg-neutral-950 dark:text-neutral-50">
    {children}
  </div>
);

function Button({ asChild, ...props }: any) {
  const Tag = asChild ? Radix.Slot.Root : "button";
  return (
    <Tag
      className={`inline-flex h-9 items-center justify-center rounded-md px-4 text-sm ${SOLID}`}
      {...props}
    />
  );
}

const Badge = ({ color = SOLID, children }: any) => (
  <span className={`inline-flex items-center gap-1 rounded-full px-2 py-0.5 text-xs text-white ${color}`}>
    <svg className="size-2" viewBox="0 0 2 2" aria-hidden="true">
      <circle cx="1" cy="1" r="1" fill="currentColor" />
    </svg>
    <span>{children}</span>
  </span>
);

const Avatar = ({ user }: any) => (
  <Radix.Avatar.Root className="flex size-10 shrink-0 overflow-hidden rounded-full">
    <Radix.Avatar.Image src={avatarOf(user)} alt="" className="size-full" />
    <Radix.Avatar.Fallback className="flex size-full items-center justify-center bg-neutral-500/20">
      {user.name[0]}
    </Radix.Avatar.Fallback>
  </Radix.Avatar.Root>
);

const Progress = ({ value }: any) => (
  <Radix.Progress.Root value={value} className="h-2 min-w-20 overflow-hidden rounded-full bg-blue-600/20">
    <Radix.Progress.Indicator className="h-full bg-blue-600" style={{ translate: `${value - 100}%` }} />
  </Radix.Progress.Root>
);

const Switch = (props: any) => (
  <Radix.Switch.Root
    className="flex h-5 w-9 rounded-full bg-neutral-400 p-0.5 data-[state=checked]:bg-green-600"
    {...props}
  >
    <Radix.Switch.Thumb className="size-4 rounded-full bg-white data-[state=checked]:translate-x-4" />
  </Radix.Switch.Root>
);

export const Table = () => (
  <WithUsers>
    {(users) => (
      <div className={`overflow-x-auto rounded-md border ${BORDER}`}>
        <table className="w-full text-left text-sm whitespace-nowrap">
          <thead>
            <tr>
              {["Name", "Role", "Joined", "Progress", "Active"].map((title) => (
                <th key={title} className="h-10 px-2 font-medium">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {users.map((user) => (
              <tr key={user.id} className={`border-t *:p-2 ${BORDER}`}>
                <th scope="row" className="flex items-center gap-3 font-medium">
                  <img src={avatarOf(user)} alt="" className="size-8 rounded-full" />
                  {user.name}
                </th>
                <td>
                  <Badge color={COLORS[user.role]}>{user.role}</Badge>
                </td>
                <td>{dayOf(user.joined)}</td>
                <td>
                  <Progress value={user.progress} />
                </td>
                <td>
                  <Switch checked={user.active} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    )}
  </WithUsers>
);

export const Card = () => (
  <WithUser>
    {(user) => (
      <article className={`max-w-md overflow-hidden rounded-xl border shadow-sm ${BORDER}`}>
        <div className="h-28 bg-cover" style={{ backgroundImage: `url("${user.coverUrl}")` }} />
        <div className="grid gap-4 p-6">
          <header className="flex items-center gap-3">
            <Avatar user={user} />
            <div>
              <h2 className="font-semibold">{user.name}</h2>
              <p className="text-sm text-neutral-500">{originOf(user)}</p>
            </div>
          </header>
          <p className="text-sm">{user.bio}</p>
          <div className="flex flex-wrap gap-2">
            <Badge color={COLORS[user.role]}>{user.role}</Badge>
            {user.skills.map((skill) => (
              <Badge key={skill}>{skill}</Badge>
            ))}
          </div>
          <Progress value={user.progress} />
          <Button asChild>
            <a href={`mailto:${user.email}`}>Write</a>
          </Button>
        </div>
      </article>
    )}
  </WithUser>
);

const Field = ({ id, label, children }: any) => (
  <div className="grid gap-2">
    <Radix.Label.Root htmlFor={id} className="text-sm font-medium">
      {label}
    </Radix.Label.Root>
    {children}
  </div>
);

const RoleSelect = ({ field }: any) => (
  <Radix.Select.Root name={field.name} value={field.value} onValueChange={field.onChange}>
    <Radix.Select.Trigger id="role" className={`h-9 ${FIELD}`}>
      <Radix.Select.Value />
    </Radix.Select.Trigger>
    <Radix.Select.Portal>
      <Radix.Select.Content>
        <Radix.Select.Viewport>
          {ROLES.map((role) => (
            <Radix.Select.Item key={role} value={role}>
              <Radix.Select.ItemText>{role}</Radix.Select.ItemText>
            </Radix.Select.Item>
          ))}
        </Radix.Select.Viewport>
      </Radix.Select.Content>
    </Radix.Select.Portal>
  </Radix.Select.Root>
);

export function Form() {
  const { control, register, handleSubmit } = useForm();
  const save = useSave();
  return (
    <WithUser>
      {(user) => (
        <form className="grid max-w-md gap-5" onSubmit={handleSubmit(save)}>
          <Field id="name" label="Name">
            <input id="name" className={FIELD} defaultValue={user.name} {...register("name")} />
          </Field>
          <Field id="email" label="Email">
            <input id="email" className={FIELD} defaultValue={user.email} {...register("email")} />
          </Field>
          <Field id="role" label="Role">
            <Controller name="role" control={control} defaultValue={user.role} render={RoleSelect} />
          </Field>
          <Field id="bio" label="About">
            <textarea
              id="bio"
              className={`field-sizing-content ${FIELD}`}
              defaultValue={user.bio}
              {...register("bio")}
            />
          </Field>
          <Field id="active" label="Active">
            <Controller
              name="active"
              control={control}
              defaultValue={user.active}
              render={({ field }) => (
                <Switch id="active" checked={field.value} onCheckedChange={field.onChange} />
              )}
            />
          </Field>
          <Button type="submit">Save</Button>
        </form>
      )}
    </WithUser>
  );
}

export const Controls = () => (
  <WithUser>
    {(user) => (
      <div className="grid max-w-md gap-5">
        <Radix.Tabs.Root defaultValue="tab-1">
          <Radix.Tabs.List className="flex gap-4" data-skeleton-keep>
            <Radix.Tabs.Trigger value="tab-1">Profile</Radix.Tabs.Trigger>
            <Radix.Tabs.Trigger value="tab-2">History</Radix.Tabs.Trigger>
          </Radix.Tabs.List>
          <Radix.Tabs.Content value="tab-1" className="h-24">
            {user.name}
          </Radix.Tabs.Content>
        </Radix.Tabs.Root>
        <Radix.Slider.Root
          name="progress"
          defaultValue={[user.progress]}
          className="relative flex h-4 items-center"
        >
          <Radix.Slider.Track className="h-1 grow bg-neutral-300" />
          <Radix.Slider.Thumb className="block size-4 rounded-full bg-blue-600" />
        </Radix.Slider.Root>
        <Radix.Checkbox.Root
          name="active"
          defaultChecked={user.active}
          className={`size-4 border ${BORDER}`}
        />
      </div>
    )}
  </WithUser>
);

function Fill({ form, name }: any) {
  useEffect(() => {
    if (!form.getValues("name")) form.setValue("name", name);
  });
  return null;
}

/** Fills its store in a way that the mask cannot see. */
export function LeakyForm() {
  const form = useForm();
  const save = useSave();
  return (
    <form onSubmit={form.handleSubmit(save)}>
      <input aria-label="Name" className={FIELD} {...form.register("name")} />
      <WithUser effects>{(user) => <Fill form={form} name={user.name} />}</WithUser>
    </form>
  );
}

/** A field that nothing in its props gives away, with an effect of its own. */
function NameField({ user }: any) {
  const { field } = useController({ name: "name" });
  useEffect(() => {
    document.title = user.name;
  }, [user.name]);
  return <input aria-label="Name" className={FIELD} {...field} value={field.value ?? ""} />;
}

export function OwnField() {
  const form = useForm({ defaultValues: { name: "Ada" } });
  const save = useSave();
  return (
    <FormProvider {...form}>
      <form onSubmit={form.handleSubmit(save)}>
        <WithUser>{(user) => <NameField user={user} />}</WithUser>
      </form>
    </FormProvider>
  );
}

export const Charts = () => (
  <WithUsers>
    {(users) =>
      users.map((user) => (
        <div key={user.id} className="flex items-center gap-4 p-2">
          <Badge color={COLORS[user.role]}>{user.role}</Badge>
          <div className="spacer grow self-stretch" />
          <div className="chart h-10 w-48">
            <Trend seed={user.id} />
          </div>
        </div>
      ))
    }
  </WithUsers>
);
