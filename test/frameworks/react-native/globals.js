// What React Native's set-up installs, as far as it runs without a device.
// By path, as the package hides some of these files and warns of importing the others.
import "./node_modules/react-native/Libraries/Core/setUpGlobals";
import "./node_modules/react-native/Libraries/Core/setUpNavigator";
import { URL, URLSearchParams } from "./node_modules/react-native/Libraries/Blob/URL";
import FormData from "./node_modules/react-native/Libraries/Network/FormData";
import { AbortController } from "./node_modules/react-native/src/private/webapis/dom/abort-api/AbortController";

Object.assign(globalThis, { AbortController, FormData, URL, URLSearchParams, Blob: class {} });
require("whatwg-fetch");
