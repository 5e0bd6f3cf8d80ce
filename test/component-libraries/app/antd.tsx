import * as Ant from "antd";
import { avatarOf, dayOf, isDark, originOf, ROLES, useSave, WithUser, WithUsers } from "./page.js";

const COLORS = { admin: "red", editor: "blue", viewer: "green" };

export const Theme = ({ children }: any) => (
  <Ant.ConfigProvider theme={{ algorithm: isDark ? Ant.theme.darkAlgorithm : Ant.theme.defaultAlgorithm }}>
    <Ant.App>{children}</Ant.App>
  </Ant.ConfigProvider>
);

const columns = [
  {
    title: "Name",
    dataIndex: "name",
    sorter: (a, b) => a.name.localeCompare(b.name),
    render: (name, user) => (
      <Ant.Space>
        <Ant.Avatar src={avatarOf(user)} />
        {name}
      </Ant.Space>
    ),
  },
  { title: "Role", dataIndex: "role", render: (role) => <Ant.Tag color={COLORS[role]}>{role}</Ant.Tag> },
  { title: "Joined", dataIndex: "joined", render: dayOf },
  { title: "Progress", dataIndex: "progress", width: 160, render: (done) => <Ant.Progress percent={done} /> },
  { title: "Active", dataIndex: "active", render: (active) => <Ant.Switch checked={active} /> },
];

export const Table = () => (
  <WithUsers>
    {(users) => (
      <Ant.Table rowKey="id" size="middle" columns={columns} dataSource={users} scroll={{ x: 720 }} />
    )}
  </WithUsers>
);

export const Card = () => (
  <WithUser>
    {(user) => (
      <Ant.Card
        style={{ maxWidth: 420 }}
        cover={<img src={user.coverUrl} alt="" width={1200} height={400} style={{ height: "auto" }} />}
      >
        <Ant.Flex vertical gap="middle">
          <Ant.Card.Meta
            avatar={<Ant.Avatar src={avatarOf(user)} />}
            title={user.name}
            description={user.bio}
          />
          <Ant.Flex wrap gap="small">
            <Ant.Badge status={user.active ? "success" : "error"} text={originOf(user)} />
            {user.skills.map((skill) => (
              <Ant.Tag key={skill}>{skill}</Ant.Tag>
            ))}
          </Ant.Flex>
          <Ant.Progress percent={user.progress} />
          <Ant.Space>
            <Ant.Button type="primary" href={`mailto:${user.email}`}>
              Write
            </Ant.Button>
            {user.website && <Ant.Typography.Link href={user.website}>Website</Ant.Typography.Link>}
          </Ant.Space>
        </Ant.Flex>
      </Ant.Card>
    )}
  </WithUser>
);

export function Form() {
  const [form] = Ant.Form.useForm();
  const save = useSave();
  return (
    <WithUser>
      {(user) => (
        <Ant.Form
          form={form}
          initialValues={user}
          onFinish={save}
          layout="vertical"
          style={{ maxWidth: 420 }}
        >
          <Ant.Form.Item name="name" label="Name" rules={[{ required: true }]}>
            <Ant.Input />
          </Ant.Form.Item>
          <Ant.Form.Item name="email" label="Email">
            <Ant.Input prefix="@" />
          </Ant.Form.Item>
          <Ant.Form.Item name="role" label="Role">
            <Ant.Select options={ROLES.map((value) => ({ value }))} />
          </Ant.Form.Item>
          <Ant.Form.Item name="bio" label="About">
            <Ant.Input.TextArea rows={3} />
          </Ant.Form.Item>
          <Ant.Form.Item name="active" valuePropName="checked">
            <Ant.Checkbox>Active</Ant.Checkbox>
          </Ant.Form.Item>
          <Ant.Button type="primary" htmlType="submit">
            Save
          </Ant.Button>
        </Ant.Form>
      )}
    </WithUser>
  );
}

export const Controls = () => (
  <WithUser>
    {(user) => (
      <Ant.Flex vertical gap="middle" style={{ maxWidth: 420 }}>
        <Ant.Tabs items={ROLES.map((key) => ({ key, label: key, children: user.name }))} />
        <Ant.Input.TextArea name="bio" autoSize={{ minRows: 6 }} defaultValue={user.bio} />
        <Ant.Input name="name" allowClear defaultValue={user.name} />
        <Ant.InputNumber name="progress" defaultValue={user.progress} />
        <Ant.Select mode="tags" defaultValue={user.skills} />
        <Ant.DatePicker name="joined" />
        <Ant.Radio.Group name="role" options={ROLES} defaultValue={user.role} />
        <Ant.Slider defaultValue={user.progress} />
        <Ant.Image width={90} height={30} src={user.coverUrl} />
        <Ant.Descriptions bordered size="small" items={[{ label: "Name", children: user.name }]} />
      </Ant.Flex>
    )}
  </WithUser>
);
