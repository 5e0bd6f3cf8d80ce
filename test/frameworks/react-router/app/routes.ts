import { route } from "@react-router/dev/routes";

export default [route("pets/:petId", "routes/pet.tsx")];
