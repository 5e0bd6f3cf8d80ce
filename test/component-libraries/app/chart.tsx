import { Bar, BarChart, ResponsiveContainer, Tooltip } from "recharts";

/** A small bar chart that fills its parent, and draws once an effect has measured that. */
export function Trend({ seed }: any) {
  const data = Array.from({ length: 30 }, (_, day) => ({ day, runs: 1 + ((seed * 7 + day * 13) % 17) }));
  return (
    <ResponsiveContainer>
      <BarChart data={data} margin={{}}>
        <Tooltip />
        <Bar dataKey="runs" fill="#2563eb" isAnimationActive={false} />
      </BarChart>
    </ResponsiveContainer>
  );
}
