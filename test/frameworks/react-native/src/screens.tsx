import { ViewBoundary } from "openapi-suspense/react";
import { useState } from "react";
import { Button, Text } from "react-native";
import { AddPetBoundary, GetPetByIdBoundary, useEditPet, useSuspenseGetPetById } from "./api";
import { useAddPhoto } from "./photos";

export function Pager({ keepPrevious = false }) {
  const [petId, setPetId] = useState(1);
  return (
    <GetPetByIdBoundary variables={{ pathParams: { petId } }} keepPrevious={keepPrevious}>
      {({ data, isPending }) => (
        <>
          <Text>{isPending ? `${data.name} (old)` : data.name}</Text>
          <Button title="Next" onPress={() => setPetId(petId + 1)} />
        </>
      )}
    </GetPetByIdBoundary>
  );
}

export const KeepingPager = () => <Pager keepPrevious />;

function Pet() {
  const variables = { pathParams: { petId: 1 } };
  const { data } = useSuspenseGetPetById(variables);
  const rename = useEditPet(variables, { path: "name" });
  return (
    <>
      <Text>{data.name}</Text>
      <Button title="Rename" onPress={() => rename("Zoë")} />
    </>
  );
}

export const Editor = () => (
  <ViewBoundary>
    <Pet />
  </ViewBoundary>
);

export const Adder = () => (
  <AddPetBoundary skeleton={<Text>Adding</Text>}>
    {({ mutate, data }) => (
      <Button title={data ? "Added" : "Add"} onPress={() => mutate({ body: { name: "Tom" } })} />
    )}
  </AddPetBoundary>
);

export function Uploader() {
  const { mutate, status } = useAddPhoto();
  const form = new FormData();
  form.append("file", { uri: "file:///rex.jpg", name: "rex.jpg", type: "image/jpeg" } as never);
  return <Button title={status} onPress={() => mutate({ body: form as never })} />;
}
