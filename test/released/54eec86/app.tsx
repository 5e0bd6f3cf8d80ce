// A program written against the release. It is run on that release's output, and on today's.
import { QueryClient, QueryClientProvider, queryOptions, useSuspenseQuery } from "@tanstack/react-query";
import {
  getCookQuery,
  listRecipesQuery,
  registerWrites,
  useAddRecipe,
  useEditCook,
  useEditRecipe,
  usePublishRecipe,
  useReplaceRecipe,
  useSuspenseGetRecipe,
  useUpdateCook,
  ViewBoundary,
  ViewSkeleton,
} from "./api/index.js";

export function createQueryClient(): QueryClient {
  const queryClient = new QueryClient();
  registerWrites(queryClient, [
    useAddRecipe,
    usePublishRecipe,
    useReplaceRecipe,
    useEditRecipe,
    useUpdateCook,
  ]);
  return queryClient;
}

const first = { pathParams: { id: 1 } };
const recipesQuery = queryOptions({ ...listRecipesQuery(), queryKey: ["recipes"] });

function Recipes() {
  const { data: recipes } = useSuspenseQuery(recipesQuery);
  return (
    <ul>
      {recipes.map((recipe) => (
        <li key={recipe.id}>{recipe.title}</li>
      ))}
    </ul>
  );
}

function Editor() {
  const { data: recipe } = useSuspenseGetRecipe(first);
  const { data: cook } = useSuspenseQuery(getCookQuery(first));
  const editTitle = useEditRecipe(first, { path: "title" });
  const editSteps = useEditRecipe(first, { path: "steps" });
  const editTown = useEditCook(first, { path: "town" });
  const publish = usePublishRecipe();
  const add = useAddRecipe();
  const body = { title: "Stew", steps: [], cookedAt: new Date("2031-01-02T03:04:05Z") };
  return (
    <>
      <input aria-label="Title" value={recipe.title} onChange={(event) => editTitle(event.target.value)} />
      <input aria-label="Town" value={cook.town ?? ""} onChange={(event) => editTown(event.target.value)} />
      <button type="button" onClick={() => editSteps((steps) => [...steps, "Serve"])}>
        Serve
      </button>
      <button type="button" onClick={() => publish.mutate(first)}>
        Publish
      </button>
      <button type="button" onClick={() => add.mutate({ body })}>
        Add
      </button>
    </>
  );
}

export const App = ({ queryClient }: { queryClient: QueryClient }) => (
  <QueryClientProvider client={queryClient}>
    <ViewBoundary>
      <Recipes />
    </ViewBoundary>
    <ViewBoundary>
      <Editor />
    </ViewBoundary>
  </QueryClientProvider>
);

/** What a router shows while its loader waits. */
export const PendingPage = ({ queryClient }: { queryClient: QueryClient }) => (
  <QueryClientProvider client={queryClient}>
    <ViewSkeleton>
      <Recipes />
    </ViewSkeleton>
  </QueryClientProvider>
);
