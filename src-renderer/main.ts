import { createPinia } from 'pinia'
import { createApp } from 'vue'
import StudioWindow from './shell/StudioWindow.vue'
import './ui/theme.css'
import './ui/controls.css'

createApp(StudioWindow).use(createPinia()).mount('#app')
