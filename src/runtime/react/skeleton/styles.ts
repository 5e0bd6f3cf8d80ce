// Nothing in the mask's rules moves or resizes a box. Its greys are translucent, so they suit any background.
// A theme's colour is no valid filter, so it turns off the greyscale that would drain it.
// No ">" or "&" or quotes here: React 18 escapes them in server HTML.
export const STYLES: string = `
[data-skeleton]{--_skeleton:var(--skeleton-color,rgb(120 120 120/.2));--_radius:var(--skeleton-radius,.25em)}
@media (prefers-color-scheme:dark){[data-skeleton]{--_skeleton:var(--skeleton-color,rgb(170 170 170/.22))}}
[data-skeleton],[data-skeleton] *,[data-skeleton]::before,[data-skeleton]::after,[data-skeleton] ::before,[data-skeleton] ::after{
color:transparent!important;-webkit-text-fill-color:transparent!important;-webkit-text-stroke-color:transparent!important;
text-shadow:none!important;text-decoration-color:transparent!important;background-image:none!important;transition:none!important;
-webkit-user-select:none!important;user-select:none!important;pointer-events:none!important;forced-color-adjust:none!important}
[data-skeleton]::marker,[data-skeleton] ::marker{color:var(--_skeleton)!important}
[data-skeleton]::placeholder,[data-skeleton] ::placeholder{color:transparent!important}
[data-skeleton] :is(skeleton-text,skeleton-bar){all:unset!important}
skeleton-text[data-skeleton]{display:inline!important;margin:0!important;padding:0!important;border:0!important}
[data-skeleton] skeleton-bar{background:var(--_skeleton)!important;border-radius:var(--_radius)!important;padding-block:.05em!important;
text-box:trim-both cap alphabetic!important;-webkit-box-decoration-break:clone!important;box-decoration-break:clone!important}
[data-skeleton-text][data-skeleton-text]{text-decoration:underline .8em var(--_skeleton)!important;text-underline-offset:-.75em!important;text-decoration-skip-ink:none!important}
[data-skeleton-text] [data-skeleton-text][data-skeleton-text],button[data-skeleton-text][data-skeleton-text]{text-decoration:none!important}
[data-skeleton-text] skeleton-text skeleton-bar{background:none!important}
:is([data-skeleton],[data-skeleton] *):is(:empty,[data-skeleton-label]){filter:var(--skeleton-color,grayscale(1))}
:is([data-skeleton],[data-skeleton] *):is(img,svg,video,canvas,iframe,object,embed,input,select,textarea,button,[data-skeleton-part=image]){
resize:none!important;background-color:var(--_skeleton)!important;border-color:transparent!important;box-shadow:none!important;object-position:-99999px!important;filter:none}
:where([data-skeleton],[data-skeleton] *):where(img,svg,video,canvas,input,select,textarea,button){border-radius:var(--_radius)}
:is([data-skeleton],[data-skeleton] *):is([type=checkbox],[type=radio],[type=color],progress,meter):not(#_){filter:contrast(0) opacity(.25)!important}
:is([data-skeleton],[data-skeleton] *):is([type=range],[type=file],audio,svg *),[data-skeleton] button *,button[data-skeleton] *,[data-skeleton=waiting],[data-skeleton=waiting] *{visibility:hidden!important}
:is([data-skeleton],[data-skeleton] *)::-webkit-calendar-picker-indicator{visibility:hidden}
@media (prefers-reduced-motion:no-preference){[data-skeleton]{
mask:linear-gradient(100deg,#000 35%,rgb(0 0 0/var(--skeleton-shimmer,.45)) 50%,#000 65%) 0 0/200% 100%;mask-clip:no-clip;
animation:skeleton-shimmer var(--skeleton-duration,1.6s) linear infinite!important}}
@media (prefers-reduced-motion:reduce){[data-skeleton],[data-skeleton] *{animation:none!important}}
@keyframes skeleton-shimmer{from{mask-position:200% 0}}
[data-skeleton-part]{display:block;min-width:0}
[data-skeleton-part=card]{display:grid;gap:.6em;align-content:start;padding:1em;border:1px solid var(--_skeleton);border-radius:calc(var(--_radius)*3)}
[data-skeleton-part=row]{display:flex;gap:.9em;align-items:center;padding-block:.6em}
[data-skeleton-part=field]{display:grid;grid-template-columns:minmax(0,8em) minmax(0,1fr);gap:1em}
[data-skeleton-part=title]{font-size:1.2em}
[data-skeleton-part=line],[data-skeleton-part=title]{overflow:hidden;white-space:nowrap}
[data-skeleton-part=image]{flex:none;width:2.75em;height:2.75em;border-radius:calc(var(--_radius)*2)}
[data-skeleton-part=card] [data-skeleton-part=image]{width:auto;height:10em}
`;
