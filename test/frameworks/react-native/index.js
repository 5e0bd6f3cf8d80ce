import "./globals";
import { createElement } from "react";
import { create } from "react-test-renderer";
import { Providers } from "./src/providers";
import { Adder, Editor, KeepingPager, Pager, Uploader } from "./src/screens";

const screens = { Adder, Editor, KeepingPager, Pager, Uploader };

globalThis.render = (name) => create(createElement(Providers, null, createElement(screens[name])));
