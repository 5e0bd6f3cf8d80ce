import type { Pet, PetStatus, Species } from "../api";

const OWNERS = [
  { name: "Harbour Shelter", city: "Bergen" },
  { name: "Old Mill Farm", city: "Ghent" },
  { name: "Riverside Rescue", city: "Porto" },
  { name: "Second Chance", city: "Leeds" },
];

const PETS: [name: string, Species, PetStatus, description: string][] = [
  ["Biscuit", "dog", "available", "Sleeps through thunder and wakes for cheese."],
  ["Juniper", "cat", "available", "Supervises all work done at a keyboard."],
  ["Clover", "rabbit", "pending", "Has opinions about every cable in the house."],
  ["Mango", "bird", "available", "Does a convincing microwave."],
  ["Pepper", "dog", "sold", "Fetches anything, returns some of it."],
  ["Bubbles", "fish", "available", "Swims laps, keeps no count."],
  ["Marble", "cat", "pending", "Prefers the box to what came in it."],
  ["Waffles", "dog", "available", "Greets the post as an old friend."],
  ["Thistle", "rabbit", "available", "Will trade a trick for parsley."],
  ["Kiwi", "bird", "sold", "Whistles the first half of many songs."],
  ["Noodle", "cat", "available", "Longer than expected."],
  ["Comet", "fish", "pending", "First to the surface at feeding time."],
  ["Maple", "dog", "available", "Carries one sock on every walk."],
  ["Pickle", "cat", "sold", "Tests gravity from the top shelf."],
  ["Hazel", "rabbit", "available", "Flops over when all is well."],
  ["Ziggy", "bird", "available", "Says good morning at any hour."],
  ["Truffle", "dog", "pending", "Can find a crumb in a meadow."],
  ["Pebble", "fish", "available", "Rearranges the gravel overnight."],
  ["Saffron", "cat", "available", "Follows the sun from room to room."],
  ["Button", "rabbit", "sold", "Small, and not aware of it."],
];

/** Newest first. */
export const seed: Pet[] = PETS.map(([name, species, status, description], index) => ({
  id: PETS.length - index,
  name,
  species,
  status,
  description,
  owner: OWNERS[index % OWNERS.length],
}));
