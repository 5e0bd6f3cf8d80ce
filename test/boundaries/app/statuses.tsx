// Cards whose background tells a pet's status.
import { ListPetsBoundary } from "generated-api";
import { useLayoutEffect, useState } from "react";

const STATUSES = ["available", "pending", "sold"];
const PAINTS = {
  solid: ["#0c0", "#fc0", "#f00"],
  pale: ["#f0fdf4", "#fffbeb", "#fef2f2"],
  oklch: [150, 90, 20].map((hue) => `oklch(0.6 0.2 ${hue} / 0.1)`),
  gradient: ["green", "orange", "red"].map((colour) => `linear-gradient(white, ${colour})`),
  dark: ["#1e293b", "#1e293b", "#1e293b"],
};

/** Other ways to show a status, which every card has too. */
const ACCENTS = `article { outline: 2px solid red; box-shadow: inset 6px 0 red }
article::after { content: ""; display: block; height: 4px; background: red }`;

function Cards({ pets, paint, late }: any) {
  const [isShown, setShown] = useState(!late);
  useLayoutEffect(() => void requestAnimationFrame(() => setShown(true)), []);
  return (
    <div>
      <style>{ACCENTS}</style>
      {isShown &&
        pets.map((pet) => (
          <article
            key={pet.id}
            style={{ padding: 12, background: PAINTS[paint][STATUSES.indexOf(pet.status)] }}
          >
            <p>{pet.name}</p>
            <p>{pet.description}</p>
          </article>
        ))}
    </div>
  );
}

export const Statuses = (props: any) => (
  <ListPetsBoundary>{({ data }) => <Cards pets={data} {...props} />}</ListPetsBoundary>
);
