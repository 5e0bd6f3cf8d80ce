import * as Mui from "@mui/material";
import { Controller, useForm } from "react-hook-form";
import { avatarOf, dayOf, isDark, originOf, ROLES, useSave, WithUser, WithUsers } from "./page.js";

const theme = Mui.createTheme({ palette: { mode: isDark ? "dark" : "light" } });
const COLORS = { admin: "error", editor: "primary", viewer: "success" };

export const Theme = ({ children }: any) => (
  <Mui.ThemeProvider theme={theme}>
    <Mui.CssBaseline />
    {children}
  </Mui.ThemeProvider>
);

const Row = ({ user }: any) => (
  <Mui.TableRow>
    <Mui.TableCell>
      <Mui.Stack direction="row" spacing={1.5} sx={{ alignItems: "center" }}>
        <Mui.Avatar src={avatarOf(user)} alt="" />
        <Mui.ListItemText primary={user.name} secondary={user.email} />
      </Mui.Stack>
    </Mui.TableCell>
    <Mui.TableCell>
      <Mui.Chip label={user.role} color={COLORS[user.role]} size="small" />
    </Mui.TableCell>
    <Mui.TableCell>{dayOf(user.joined)}</Mui.TableCell>
    <Mui.TableCell>
      <Mui.LinearProgress variant="determinate" value={user.progress} />
    </Mui.TableCell>
    <Mui.TableCell>
      <Mui.Switch checked={user.active} />
    </Mui.TableCell>
  </Mui.TableRow>
);

export const Table = () => (
  <WithUsers>
    {(users) => (
      <Mui.TableContainer component={Mui.Paper}>
        <Mui.Table size="small">
          <Mui.TableHead>
            <Mui.TableRow>
              <Mui.TableCell>
                <Mui.TableSortLabel active>Name</Mui.TableSortLabel>
              </Mui.TableCell>
              {["Role", "Joined", "Progress", "Active"].map((title) => (
                <Mui.TableCell key={title}>{title}</Mui.TableCell>
              ))}
            </Mui.TableRow>
          </Mui.TableHead>
          <Mui.TableBody>
            {users.map((user) => (
              <Row key={user.id} user={user} />
            ))}
          </Mui.TableBody>
        </Mui.Table>
      </Mui.TableContainer>
    )}
  </WithUsers>
);

export const Card = () => (
  <WithUser>
    {(user) => (
      <Mui.Card sx={{ maxWidth: 420 }}>
        <Mui.CardMedia image={user.coverUrl} sx={{ height: 120 }} />
        <Mui.CardHeader
          avatar={<Mui.Avatar src={avatarOf(user)} />}
          title={user.name}
          subheader={originOf(user)}
        />
        <Mui.CardContent>
          <Mui.Typography gutterBottom>{user.bio}</Mui.Typography>
          <Mui.Stack direction="row" useFlexGap spacing={1} sx={{ flexWrap: "wrap", my: 2 }}>
            <Mui.Chip label={user.role} color={COLORS[user.role]} />
            {user.skills.map((skill) => (
              <Mui.Chip key={skill} label={skill} variant="outlined" />
            ))}
          </Mui.Stack>
          <Mui.LinearProgress variant="determinate" value={user.progress} />
        </Mui.CardContent>
        <Mui.CardActions>
          <Mui.Button variant="contained" href={`mailto:${user.email}`}>
            Write
          </Mui.Button>
          {user.website && <Mui.Button href={user.website}>Website</Mui.Button>}
        </Mui.CardActions>
      </Mui.Card>
    )}
  </WithUser>
);

export function Form() {
  const { control, register, handleSubmit } = useForm();
  const save = useSave();
  return (
    <WithUser>
      {(user) => (
        <Mui.Stack component="form" spacing={2} onSubmit={handleSubmit(save)} sx={{ maxWidth: 420 }}>
          <Controller
            name="name"
            control={control}
            defaultValue={user.name}
            render={({ field: { ref, ...field } }) => (
              <Mui.TextField label="Name" inputRef={ref} {...field} />
            )}
          />
          <Mui.TextField label="Email" required defaultValue={user.email} {...register("email")} />
          <Controller
            name="role"
            control={control}
            defaultValue={user.role}
            render={({ field }) => (
              <Mui.TextField select label="Role" {...field}>
                {ROLES.map((role) => (
                  <Mui.MenuItem key={role} value={role}>
                    {role}
                  </Mui.MenuItem>
                ))}
              </Mui.TextField>
            )}
          />
          <Mui.TextField label="About" multiline defaultValue={user.bio} {...register("bio")} />
          <Mui.FormControlLabel
            label="Active"
            control={<Mui.Switch defaultChecked={user.active} {...register("active")} />}
          />
          <Mui.Button type="submit" variant="contained">
            Save
          </Mui.Button>
        </Mui.Stack>
      )}
    </WithUser>
  );
}

export const Controls = () => (
  <WithUser>
    {(user) => (
      <Mui.Stack spacing={2} sx={{ maxWidth: 420 }}>
        <Mui.Tabs value={user.role}>
          {ROLES.map((role) => (
            <Mui.Tab key={role} value={role} label={role} />
          ))}
        </Mui.Tabs>
        <Mui.Autocomplete
          options={ROLES}
          defaultValue={user.role}
          renderInput={(input) => <Mui.TextField {...input} name="role" label="Role" />}
        />
        <Mui.Select name="role" defaultValue={user.role}>
          {ROLES.map((role) => (
            <Mui.MenuItem key={role} value={role}>
              {role}
            </Mui.MenuItem>
          ))}
        </Mui.Select>
        <Mui.RadioGroup row name="role" defaultValue={user.role}>
          {ROLES.map((role) => (
            <Mui.FormControlLabel key={role} value={role} label={role} control={<Mui.Radio />} />
          ))}
        </Mui.RadioGroup>
        <Mui.TextField multiline minRows={6} name="bio" label="About" defaultValue={user.bio} />
        <Mui.Slider defaultValue={user.progress} />
        <Mui.Rating defaultValue={user.progress / 20} />
        <Mui.Tooltip title={user.email}>
          <Mui.Avatar>{user.name[0]}</Mui.Avatar>
        </Mui.Tooltip>
      </Mui.Stack>
    )}
  </WithUser>
);
