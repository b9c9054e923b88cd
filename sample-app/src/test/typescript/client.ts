import createClient from "openapi-fetch";
import type { paths } from "./api.js";

declare const process: { argv: string[] };
const [baseUrl, token] = process.argv.slice(2);
const api = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${token}` } });

const created = await api.POST("/api/users", { body: { name: "Ada", age: 36 } });
if (!created.data) throw new Error(created.error.detail);
console.log(`created ${created.data.name} at ${created.response.headers.get("Location")}`);

const read = await api.GET("/api/users/{id}", { params: { path: { id: created.data.id } } });
const age: number | undefined = read.data?.age;
console.log(`read ${age}`);

const refused = await api.POST("/api/users", { body: { name: "", age: 200 } });
console.log(`${refused.error?.status} for ${refused.error?.errors?.map((error) => error.field).join(" ")}`);

// @ts-expect-error: the age is required.
const stranger = await createClient<paths>({ baseUrl }).POST("/api/users", { body: { name: "Eve" } });
console.log(`${stranger.error?.status}`);
